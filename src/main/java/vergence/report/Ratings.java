package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.function.Consumer;
import vergence.study.Study;

/** The panel's ratings, in the shape that exports need. */
@ApplicationScoped
class Ratings {
    record Row(String rater, String group, int session, boolean finished, int position, String stimulus, String source, String condition, String scale, double score, String display, Instant ratedAt, Integer plays, Integer droppedFrames, String kind, boolean usable, boolean inexact, boolean swapped, Playback playback) {}

    record Playback(Integer lateFrames, Integer playedMilliseconds, Integer responseMilliseconds, Integer width, Integer height, Integer interruptions, Integer focusLosses, Boolean fullScreen, String renderer, String flag) {}

    private final vergence.panel.Ratings stored;

    Ratings(vergence.panel.Ratings stored) {
        this.stored = stored;
    }

    void forEachOfAnyKind(Study study, Consumer<Row> reader) {
        var unknown = new Playback(null, null, null, null, null, null, null, null, null, null);
        stored.forEach(study, r -> reader.accept(new Row(r.rater(), r.group(), r.session(), r.finished(), r.position(), r.stimulus(), r.source(), r.condition(), r.scale(), r.score(), r.display(), r.ratedAt(), r.plays(), r.droppedFrames(), "test", r.finished(), false, false, unknown)));
    }
}
