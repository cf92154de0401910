package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import vergence.dataset.CsvTable;
import vergence.dataset.DataPackage;
import vergence.panel.RatingColumn;
import vergence.panel.Ratings;
import vergence.panel.Review;
import vergence.study.DamagedFile;
import vergence.study.MediaChecks;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.study.StudyFile;
import vergence.study.View;
import vergence.study.ViewReplacement;

/** The files of a dataset that only a study has. People appear in them by pseudonym alone. */
@ApplicationScoped
class StudyFiles {
    private final Ratings ratings;
    private final MediaChecks media;

    StudyFiles(Ratings ratings, MediaChecks media) {
        this.ratings = ratings;
        this.media = media;
    }

    void addTo(DataPackage dataset, StudyRatings read) throws IOException {
        Study study = read.study;
        Marks marks = Marks.of(study);
        CsvTable<Review> participants = new CsvTable<Review>()
                .text("rater", Review::pseudonym)
                .text("group", Review::group)
                .text("status", Review::status)
                .flag("usable", Review::usable)
                .flag("paid", Review::paid)
                .flag("overruled", Review::overruled)
                .text(
                        "reasons",
                        review -> review.usable() ? String.join(" ", review.reasons()) : StudyRatings.why(review));
        study.design()
                .questions()
                .forEach(question -> participants.text(
                        "answer:" + question.name(), review -> review.answers().get(question.name())));
        dataset.table(
                "participants.csv",
                "Everyone who joined: whether their data is usable, why not, and their answers.",
                marks.on(participants),
                read.reviews);
        addPlayback(dataset, study);

        CsvTable<Stimulus> stimuli = new CsvTable<Stimulus>()
                .text("stimulus", stimulus -> stimulus.name)
                .text("source", stimulus -> stimulus.source)
                .text("condition", stimulus -> stimulus.condition)
                .flag("is_reference", stimulus -> stimulus.reference)
                .flag("is_2d", stimulus -> stimulus.flat)
                .flag("training", stimulus -> stimulus.training)
                .integer("width", stimulus -> stimulus.leftView.width)
                .integer("height", stimulus -> stimulus.leftView.height)
                .integer("frames", stimulus -> stimulus.leftView.frames)
                .number("frame_rate", stimulus -> stimulus.leftView.frameRate);
        addView(stimuli, "left", stimulus -> stimulus.leftView);
        addView(stimuli, "right", stimulus -> stimulus.rightView);
        dataset.table(
                "stimuli.csv",
                "Each stimulus's two views, with encoder settings and checksums.",
                stimuli,
                read.stimuli.encoded);
        addReplacements(dataset, study);

        dataset.text("study.yaml", "The study file, without its recruiting key.", "application/yaml", out -> {
            for (String warning : MethodsSection.warnings(marks)) {
                out.write("# " + warning + "\n");
            }
            // A published dataset must not hand out the completion codes. A top-level key runs to the next one.
            out.write(StudyFile.toYaml(study.design()).replaceFirst("(?md)^recruiting:.*\n(?: .*\n)*", ""));
        });
    }

    void addVideos(DataPackage dataset, Study study, DesignedStimuli stimuli) throws IOException {
        MediaChecks.Exportable views = media.export(
                study,
                stimuli.encoded.stream()
                        .flatMap(stimulus -> Stream.of(stimulus.leftView.media, stimulus.rightView.media))
                        .distinct()
                        .toList());
        views.whole().forEach((id, file) -> dataset.video(path(id), "A view that stimuli.csv names.", file, id));
        if (!views.lost().isEmpty()) {
            dataset.table(
                    "missing_videos.csv",
                    "Views that are left out, because they are damaged and could not be encoded again.",
                    new CsvTable<DamagedFile>()
                            .text("file", view -> path(view.sha256()))
                            .text("stimuli", view -> String.join(", ", view.stimuli()))
                            .text("damage", view -> view.damage().word()),
                    views.lost());
        }
    }

    private void addReplacements(DataPackage dataset, Study study) throws IOException {
        List<ViewReplacement> replacements = media.replacements(study);
        if (!replacements.isEmpty()) {
            dataset.table(
                    "replaced_views.csv",
                    "Views that were damaged, and differed when encoded again. Earlier ratings are of the old file.",
                    new CsvTable<ViewReplacement>()
                            .time("replaced_at", view -> view.replacedAt)
                            .text("stimuli", view -> view.stimuli)
                            .text("old_sha256", view -> view.oldMedia)
                            .text("new_sha256", view -> view.newMedia),
                    replacements);
        }
    }

    private static void addView(CsvTable<Stimulus> columns, String eye, Function<Stimulus, View> view) {
        columns.text(eye + "_file", stimulus -> path(view.apply(stimulus).media))
                .text(eye + "_sha256", stimulus -> view.apply(stimulus).media)
                .integer(eye + "_bytes", stimulus -> view.apply(stimulus).bytes)
                .text(eye + "_origin", stimulus -> view.apply(stimulus).origin.toLowerCase(Locale.ROOT))
                .text(eye + "_settings", stimulus -> view.apply(stimulus).settings)
                .number(eye + "_psnr", stimulus -> view.apply(stimulus).psnr);
    }

    private static String path(String media) {
        return "videos/" + media + ".mp4";
    }

    private void addPlayback(DataPackage dataset, Study study) throws IOException {
        CsvTable<Ratings.Row> columns = Marks.of(study)
                .on(RecordedColumns.append(
                        new CsvTable<Ratings.Row>()
                                .text("rater", Ratings.Row::rater)
                                .integer("trial", Ratings.Row::position)
                                .text("kind", Ratings.Row::kind)
                                .text("stimulus", Ratings.Row::stimulus),
                        RatingColumn.Table.PLAYBACK));
        dataset.streamedTable(
                "playback.csv", "How each rated trial played, as the browser reported it.", columns, out -> {
                    Consumer<Ratings.Row> csv = columns.start(out);
                    // A trial's ratings follow each other, and share its record.
                    AtomicReference<Trial> last = new AtomicReference<>();
                    ratings.forEachOfAnyKind(study, row -> {
                        Trial trial = new Trial(row.rater(), row.position());
                        if (!trial.equals(last.getAndSet(trial))) {
                            csv.accept(row);
                        }
                    });
                });
    }

    private record Trial(String rater, int position) {}
}
