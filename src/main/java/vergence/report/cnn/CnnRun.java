package vergence.report.cnn;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.objective.cnn.Standing;
import vergence.objective.cnn.TrainingPlan;
import vergence.platform.Jobs;
import vergence.platform.Problem;
import vergence.study.Study;

/** One training of the predictor on a study's scores, as they were when it began. */
@Entity
class CnnRun extends PanacheEntityBase {
    /** Ids in the media store. */
    record Views(String left, String right) {}

    /** @param views for each clip of the plan */
    record Input(TrainingPlan plan, List<Views> views) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    Instant createdAt;
    Instant changedAt;

    @Enumerated(EnumType.STRING)
    Phase phase;

    /** The id of the one job that may carry it on, so a job from before a cancel changes nothing. */
    @Nullable
    UUID turn;

    double progress;

    @Nullable
    String message;

    String input;
    String standing;

    /** The media ids of the clips cut so far, between spaces. */
    String cubes;

    @Nullable
    String checkpoint;

    @Nullable
    String model;

    static CnnRun of(Study study, long id, LockModeType lock) {
        return CnnRun.<CnnRun>find("id = ?1 and studyId = ?2", id, study.id)
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("The study has no training run " + id + "."));
    }

    static List<CnnRun> newestFirst(Study study) {
        return list("studyId = ?1 order by id desc", study.id);
    }

    Input parsedInput() {
        return SnakeJson.read(input, Input.class);
    }

    Standing parsedStanding() {
        return SnakeJson.read(standing, Standing.class);
    }

    List<String> cubeFiles() {
        return cubes.isBlank() ? List.of() : List.of(cubes.strip().split(" "));
    }

    String requireModel() {
        if (model == null) {
            throw Problem.conflict("This run has not finished training its model.");
        }
        return model;
    }

    /** The slice goes behind whatever else is waiting. */
    void queueSlice(Jobs jobs) {
        turn = UUID.randomUUID();
        jobs.enqueue(TrainingJob.NAME, turn.toString());
    }

    void stop(Phase at, @Nullable String why) {
        phase = at;
        message = why;
        turn = null;
        changedAt = Instant.now();
    }
}
