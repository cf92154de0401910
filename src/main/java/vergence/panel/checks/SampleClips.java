package vergence.panel.checks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.study.Checks;
import vergence.study.PackedCopies;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.study.View;

/** The few seconds of a study's own video that two of the checks play. Training clips are used where they will do. */
@ApplicationScoped
@Transactional
class SampleClips {
    private static final double DEVICE_SECONDS = 2;
    private static final double QUESTION_SECONDS = 3;

    private static final Comparator<Stimulus> HARDEST_TO_PLAY = Comparator.<Stimulus>comparingDouble(
                    each -> each.leftView.frameRate * each.leftView.width * each.leftView.height)
            .thenComparing(each -> each.training)
            .thenComparingLong(SampleClips::bytes);
    private static final Comparator<Stimulus> CLEAREST_IN_DEPTH = Comparator.<Stimulus, Boolean>comparing(
                    each -> !each.flat)
            .thenComparing(each -> each.training)
            .thenComparingLong(SampleClips::bytes);

    record Part(String url, Excerpt index) {}

    record Clip(Part left, Part right) {}

    private final Stimuli stimuli;
    private final MediaStore media;
    private final PackedCopies packed;
    private final ObjectMapper json;

    SampleClips(Stimuli stimuli, MediaStore media, PackedCopies packed, ObjectMapper json) {
        this.stimuli = stimuli;
        this.media = media;
        this.packed = packed;
        this.json = json;
    }

    Device.Demands demands(Study study) {
        List<Stimulus> all = stimuli.of(study);
        View largest = all.stream()
                .map(each -> each.leftView)
                .max(Comparator.comparingInt(view -> view.width * view.height))
                .orElseThrow();
        return new Device.Demands(
                largest.width,
                largest.height,
                all.stream().mapToDouble(each -> each.leftView.frameRate).max().orElseThrow(),
                all.stream().mapToLong(SampleClips::bytes).max().orElseThrow());
    }

    /** The description that the player loads from {@code address}. */
    Clip clip(Study study, Check check, String address) {
        return cut(choose(study, check), check, address);
    }

    /** @param part left, right or packed */
    Response video(Study study, Check check, String part) {
        Stimulus stimulus = choose(study, check);
        if (part.equals("packed")) {
            return Response.ok(packed.file(study, stimulus.leftView, stimulus.rightView))
                    .build();
        }
        Clip clip = cut(stimulus, check, "");
        boolean left = part.equals("left");
        Path file = media.file((left ? stimulus.leftView : stimulus.rightView).media);
        long bytes = (left ? clip.left : clip.right).index.bytes();
        StreamingOutput opening = out -> {
            try (FileChannel channel = FileChannel.open(file)) {
                for (long sent = 0, end = Math.min(bytes, channel.size()); sent < end; ) {
                    sent += channel.transferTo(sent, end - sent, Channels.newChannel(out));
                }
            }
        };
        return Response.ok(opening).build();
    }

    private Stimulus choose(Study study, Check check) {
        boolean plays = check == Check.DEVICE || check == Check.DEPTH_QUESTION;
        if (!plays || check.mode(study.design().checks()) == Checks.Mode.OFF) {
            throw Problem.notFound("This study has no clip for that check.");
        }
        return stimuli.of(study).stream()
                .max(check == Check.DEVICE ? HARDEST_TO_PLAY : CLEAREST_IN_DEPTH)
                .orElseThrow();
    }

    private Clip cut(Stimulus stimulus, Check check, String address) {
        Excerpt left = whole(stimulus.leftView);
        Excerpt right = whole(stimulus.rightView);
        int frames = Excerpt.length(left, right, check == Check.DEVICE ? DEVICE_SECONDS : QUESTION_SECONDS);
        return new Clip(
                new Part(address + "/left", left.first(frames)), new Part(address + "/right", right.first(frames)));
    }

    private Excerpt whole(View view) {
        try {
            return json.readValue(view.frameIndex, Excerpt.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The frame index of view " + view.recipe + " is damaged", e);
        }
    }

    private static long bytes(Stimulus stimulus) {
        return stimulus.leftView.bytes + stimulus.rightView.bytes;
    }
}
