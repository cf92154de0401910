package vergence.report.cnn;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import vergence.platform.MediaUser;

/** The cubes, checkpoints, models, uploads and maps that runs still need. */
@Singleton
class CnnMedia implements MediaUser {
    /** Cubes are large, and a run that resumes after so long cuts the same ones again. */
    @Override
    public void releaseUnusedBefore(Instant limit) {
        CnnRun.update("cubes = '' where turn is null and changedAt < ?1", limit);
    }

    @Override
    public List<String> mediaInUse() {
        String query = """
                select cubes from CnnRun union select checkpoint from CnnRun union select model from CnnRun
                union select leftMedia from CnnScore union select rightMedia from CnnScore
                union select result from CnnScore""";
        return CnnRun.getEntityManager().createQuery(query, String.class).getResultList().stream()
                .filter(ids -> ids != null && !ids.isBlank())
                .flatMap(ids -> Arrays.stream(ids.strip().split(" ")))
                .toList();
    }
}
