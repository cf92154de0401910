package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import vergence.platform.DurableFiles;
import vergence.platform.Job;
import vergence.platform.MediaStore;
import vergence.video.Packer;

/** Makes the packed copy of one stimulus. */
@Singleton
class PackPairJob implements Job {
    static final String NAME = "pack-pair";

    private final MediaStore media;

    PackPairJob(MediaStore media) {
        this.media = media;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(String stimulusId) throws IOException {
        Optional<Stimulus> unpacked = QuarkusTransaction.requiringNew()
                .call(() -> Stimulus.<Stimulus>findByIdOptional(Long.valueOf(stimulusId))
                        .filter(each ->
                                PackedPair.of(each.leftView, each.rightView).isEmpty()));
        if (unpacked.isEmpty()) {
            return;
        }
        View left = unpacked.get().leftView;
        View right = unpacked.get().rightView;
        Path folder = media.newScratchFolder();
        try {
            Path file = folder.resolve("packed.mp4");
            Packer.pack(media.file(left.media), media.file(right.media), file);
            PackedPair pair = new PackedPair();
            pair.leftView = left.recipe;
            pair.rightView = right.recipe;
            pair.media = media.put(file);
            QuarkusTransaction.requiringNew().run(() -> pair.persist());
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    @Override
    public void giveUp(String stimulusId, Exception cause) {
        // The cause is in the log. Browsers that need the copy are asked to come back, which queues it again.
    }
}
