package vergence.panel;

import static vergence.panel.RatingColumn.Table.PLAYBACK;
import static vergence.panel.RatingColumn.Table.RATINGS;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.study.Attention;
import vergence.study.Stimulus;

/**
 * One showing of a stimulus in a session. Once answered it holds one rating for each scale of the group. A field here is
 * all that storing a column takes, and {@link Exported} puts it in the dataset.
 */
@Entity
class Trial extends PanacheEntityBase {
    /** Only the scores of a test trial say anything about its stimulus. */
    enum Kind {
        TRAINING,
        TEST,
        REPEAT,
        GOLD,
        TRAP
    }

    @Id
    Long id;

    @Column(updatable = false)
    long participantId;

    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    Session session;

    /** From 0, over all the participant's sessions, training included. */
    @Column(updatable = false)
    int position;

    /** From 1: within its session's training, or else among all the participant's other trials. */
    @Column(updatable = false)
    int number;

    @Enumerated(EnumType.STRING)
    @Column(updatable = false)
    Kind kind;

    /** From 0, the label that a trap asks for, or the end of the scale where a gold clip belongs. */
    @Column(updatable = false)
    int label;

    @Column(updatable = false)
    long stimulusId;

    /** The clip's length, kept here so that a rating need not read the view's frame index. */
    @Column(updatable = false)
    double seconds;

    @ElementCollection
    @CollectionTable(name = "rating", joinColumns = @JoinColumn(name = "trial_id"))
    @MapKeyColumn(name = "scale")
    @Column(name = "score", nullable = false)
    Map<String, Double> scores = new HashMap<>();

    @Exported(as = "display", in = PLAYBACK)
    @Nullable
    String display;

    @Exported(as = "eyes_swapped", in = PLAYBACK)
    boolean swapped;

    @Exported(
            as = "inexact",
            in = {RATINGS, PLAYBACK})
    boolean inexact;

    @Exported(as = "rated_at", in = RATINGS)
    @Nullable
    Instant ratedAt;

    /** Those of the starts that reached the clip's end. */
    @Exported(
            as = "plays",
            in = {RATINGS, PLAYBACK},
            sql = "nullif(t.plays, 0)")
    int plays;

    @Exported(
            as = "dropped_frames",
            in = {RATINGS, PLAYBACK})
    @Nullable
    Integer droppedFrames;

    @Exported(as = "late_frames", in = PLAYBACK)
    @Nullable
    Integer lateFrames;

    @Exported(as = "played_ms", in = PLAYBACK)
    @Nullable
    Integer playedMilliseconds;

    @Exported(as = "response_ms", in = PLAYBACK)
    @Nullable
    Integer responseMilliseconds;

    @Exported(as = "width", in = PLAYBACK)
    @Nullable
    Integer width;

    @Exported(as = "height", in = PLAYBACK)
    @Nullable
    Integer height;

    @Exported(
            as = "interruptions",
            in = PLAYBACK,
            sql = "case when t.starts > 0 then greatest(t.starts - t.plays, 0) end")
    int starts;

    @Exported(as = "focus_losses", in = PLAYBACK)
    @Nullable
    Integer focusLosses;

    @Exported(as = "full_screen", in = PLAYBACK)
    @Nullable
    Boolean fullScreen;

    @Exported(as = "renderer", in = PLAYBACK)
    @Nullable
    String renderer;

    /** Why no play was good enough. */
    @Exported(as = "flag", in = PLAYBACK)
    @Nullable
    String flag;

    /** In order, with their scores. */
    static List<Trial> allOf(Participant participant) {
        return list(
                "from Trial t join fetch t.session left join fetch t.scores where t.participantId = ?1"
                        + " order by t.position",
                participant.id);
    }

    Stimulus stimulus() {
        return Stimulus.findById(stimulusId);
    }

    /** A first play that went badly does not count: the clip gets one more chance. */
    boolean watched() {
        return watched(plays, flag);
    }

    static boolean watched(int plays, @Nullable String flag) {
        return plays > (flag == null ? 0 : 1);
    }

    boolean disturbed() {
        return flag != null || starts > plays;
    }

    /** Notes that the clip has now played through so many times. A report that was heard before changes nothing. */
    void played(int times, @Nullable PlaybackReport playback, Attention rules) {
        if (times <= plays) {
            return;
        }
        boolean seenWell = plays > 0 && flag == null;
        plays = times;
        if (playback == null) {
            return;
        }
        flag = seenWell ? null : playback.fault(seconds, rules).orElse(null);
        inexact |= playback.inexact();
        droppedFrames = playback.dropped();
        lateFrames = playback.late();
        playedMilliseconds = playback.milliseconds();
        width = playback.width();
        height = playback.height();
        focusLosses = playback.focusLosses();
        fullScreen = playback.fullScreen();
        renderer = playback.renderer();
    }

    /** For a clip that has to be seen afresh, through another display. */
    void forgetPlays() {
        starts = 0;
        plays = 0;
        flag = null;
    }
}
