package vergence.report;

import io.quarkus.qute.TemplateExtension;
import vergence.analysis.Method;
import vergence.analysis.Screen;

/** The names of the methods and screens, separated by spaces, for a page whose script builds the menus. */
@TemplateExtension(namespace = "scoring")
final class ScoringMenus {
    private ScoringMenus() {}

    static String methods() {
        return String.join(" ", Method.ids());
    }

    static String screens() {
        return String.join(" ", Screen.ids());
    }
}
