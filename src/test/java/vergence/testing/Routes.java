package vergence.testing;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Every route in the source, found by its annotations, so that a test of all routes cannot miss a new one. */
public final class Routes {
    public record Route(String method, String template) {
        /** The route with the given study, and a plausible value for any other parameter. */
        public String path(String slug) {
            return template.replace("{slug}", slug)
                    .replaceAll("\\{\\w+: ?(\\w+)\\|[^}]*}", "$1")
                    .replaceAll("\\{[^}]*}", "1");
        }
    }

    private Routes() {}

    public static List<Route> all() {
        List<Route> routes = new ArrayList<>();
        for (JavaClass resource : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("vergence")) {
            if (!resource.isAnnotatedWith(Path.class)) {
                continue;
            }
            for (Method method : resource.reflect().getDeclaredMethods()) {
                String below = method.isAnnotationPresent(Path.class)
                        ? "/" + method.getAnnotation(Path.class).value()
                        : "";
                String template =
                        ("/" + resource.getAnnotationOfType(Path.class).value() + below).replaceAll("/+", "/");
                for (Annotation annotation : method.getAnnotations()) {
                    HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                    if (verb != null) {
                        routes.add(new Route(verb.value(), template));
                    }
                }
            }
        }
        return routes;
    }
}
