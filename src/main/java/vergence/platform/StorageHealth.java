package vergence.platform;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Not ready while the disk is nearly full or the media store is out of reach. */
@Singleton
@Readiness
class StorageHealth implements HealthCheck {
    /** PostgreSQL needs room for a couple of 16 MB log segments to go on committing. */
    private static final long LEAST_FREE_BYTES = 32L << 20;

    private final Settings settings;
    private final MediaStore media;

    StorageHealth(Settings settings, MediaStore media) {
        this.settings = settings;
        this.media = media;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder answer = HealthCheckResponse.named("Storage");
        try {
            if (Files.getFileStore(settings.dataDir()).getUsableSpace() < LEAST_FREE_BYTES) {
                return answer.down().withData("cause", "The disk is full.").build();
            }
            media.check();
            return answer.up().build();
        } catch (IOException | RuntimeException e) {
            return answer.down()
                    .withData("cause", "The media store cannot be reached.")
                    .build();
        }
    }
}
