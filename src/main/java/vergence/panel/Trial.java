package vergence.panel;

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
 * One showing of a stimulus in a session. Once answered it holds one rating for each scale of the group. A new field
 * must also be read and written in {@link TrialStore}.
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

    long participantId;

    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    Session session;

    /** From 0, over all the participant's sessions, training included. */
    int position;

    /** From 1: within its session's training, or else among all the participant's other trials. */
    int number;

    @Enumerated(EnumType.STRING)
    Kind kind;

    /** From 0, the label that a trap asks for, or the end of the scale where a gold clip belongs. */
    int label;

    long stimulusId;

    /** The clip's length, kept here so that a rating need not read the view's frame index. */
    double seconds;

    @ElementCollection
    @CollectionTable(name = "rating", joinColumns = @JoinColumn(name = "trial_id"))
    @MapKeyColumn(name = "scale")
    @Column(name = "score", nullable = false)
    Map<String, Double> scores = new HashMap<>();

    @Nullable
    String display;

    boolean swapped;

    @Nullable
    Instant ratedAt;

    @Nullable
    Integer responseMilliseconds;

    int starts;

    /** Those of the starts that reached the clip's end. */
    int plays;

    /** Why no play was good enough. */
    @Nullable
    String flag;

    boolean inexact;

    @Nullable
    Integer droppedFrames;

    @Nullable
    Integer lateFrames;

    @Nullable
    Integer playedMilliseconds;

    @Nullable
    Integer width;

    @Nullable
    Integer height;

    @Nullable
    Integer focusLosses;

    @Nullable
    Boolean fullScreen;

    @Nullable
    String renderer;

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
