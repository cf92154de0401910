package vergence.admin;

import io.quarkus.qute.TemplateExtension;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import vergence.study.Condition;
import vergence.study.DeletedStudies;
import vergence.study.Design;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.study.View;

/** How values read in the admin pages, whatever the server's locale. */
@TemplateExtension
final class PageFormats {
    private static final DateTimeFormatter MINUTES =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private PageFormats() {}

    static String utc(Instant time) {
        return MINUTES.format(time);
    }

    static Instant keptUntil(Study deleted) {
        return DeletedStudies.keptUntil(deleted);
    }

    static String fixed(Double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static boolean takesSuppliedClips(Design design) {
        return design.conditions().stream().anyMatch(Condition::supplied);
    }

    static boolean takesOwnClips(Design design) {
        return !design.conditions().stream().allMatch(Condition::supplied);
    }

    /** A view that was delivered untouched has no source to be compared with. */
    static String psnrText(View view) {
        return view.origin.equals("untouched") ? "" : fixed(view.psnr, 1);
    }

    static long kilobytes(Stimulus stimulus) {
        return Math.round((stimulus.leftView.bytes + stimulus.rightView.bytes) / 1000.0);
    }
}
