package vergence.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import vergence.platform.ByteRange;
import vergence.platform.DamageRegister;
import vergence.platform.PartialUploads;
import vergence.platform.Problem;

/** Takes in again an upload that was damaged. Only the very same content counts, so even an open study may take it. */
@ApplicationScoped
public class Resupplies {
    private final Studies studies;
    private final PartialUploads partials;
    private final DamageRegister register;

    Resupplies(Studies studies, PartialUploads partials, DamageRegister register) {
        this.studies = studies;
        this.partials = partials;
        this.register = register;
    }

    public Uploads.Progress progress(Uploads.Target target, long totalBytes) throws IOException {
        UploadedFile original = original(target);
        requireSize(original, totalBytes);
        return new Uploads.Progress(
                partials.received(key(target)), !register.all().containsKey(original.media));
    }

    /** Storing the whole file is what mends it, and what has its views encoded again. */
    public void receive(Uploads.Target target, ByteRange range, InputStream piece) throws IOException {
        UploadedFile original = original(target);
        requireSize(original, range.total().orElse(original.bytes));
        Optional<PartialUploads.Stored> whole = partials.append(key(target), range, piece);
        if (whole.isPresent() && !whole.get().media().equals(original.media)) {
            throw another(original);
        }
    }

    private UploadedFile original(Uploads.Target target) {
        return QuarkusTransaction.requiringNew()
                .call(() -> UploadedFile.of(studies.get(target.slug())).stream()
                        .filter(file -> file.path.equals(target.path()))
                        .findFirst()
                        .orElseThrow(() -> Problem.invalid("This study has no upload named '" + target.path() + "'.")));
    }

    private static void requireSize(UploadedFile original, long bytes) {
        if (bytes != original.bytes) {
            throw another(original);
        }
    }

    private static Problem another(UploadedFile original) {
        return Problem.invalid("That is not the file that was uploaded as " + original.path + ", which has "
                + original.bytes + " bytes and the SHA-256 " + original.media + ". The study is unchanged.");
    }

    private static String key(Uploads.Target target) {
        return String.join("\n", "again", target.slug(), target.path(), target.tag());
    }
}
