package vergence;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.Set;

/** Tells the packages that programs may use from the rooms inside them. */
final class ProductPackages {
    /** These had public classes in a release. Every other sub-package is internal. */
    private static final Set<String> RELEASED_ROOMS = Set.of(
            "vergence.objective.cnn",
            "vergence.panel.checks",
            "vergence.platform.backup",
            "vergence.report.cnn",
            "vergence.report.metrics");

    private ProductPackages() {}

    static boolean isInternal(JavaClass type) {
        String name = type.getBaseComponentType().getPackageName();
        return name.startsWith("vergence.") && !name.equals(topLevel(type)) && !RELEASED_ROOMS.contains(name);
    }

    static String topLevel(JavaClass type) {
        return type.getBaseComponentType().getPackageName().replaceFirst("^(vergence\\.\\w+).*", "$1");
    }
}
