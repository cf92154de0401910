package vergence.admin;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import vergence.analysis.Method;
import vergence.analysis.Screen;

/**
 * Keeps pages out of the OpenAPI document, lists the methods and screens, and says how a script signs in. Public for
 * Quarkus, which instantiates it.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI api) {
        for (String path : List.copyOf(api.getPaths().getPathItems().keySet())) {
            if (!path.startsWith("/api/")) {
                api.getPaths().removePathItem(path);
            }
        }
        api.getComponents().addSecurityScheme("token", http("bearer")).addSecurityScheme("password", http("basic"));
        api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("token"));
        api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("password"));
    }

    @Override
    public Parameter filterParameter(Parameter parameter) {
        if ("method".equals(parameter.getName())) {
            parameter.setDescription(choices(
                    "The scoring method",
                    Stream.of(Method.values()).map(method -> "`" + method.id() + "`: " + method.label())));
        } else if ("screen".equals(parameter.getName())) {
            parameter.setDescription(choices(
                    "The screen",
                    Stream.of(Screen.values()).map(screen -> "`" + screen.id() + "`: " + screen.label())));
        }
        return parameter;
    }

    private static String choices(String what, Stream<String> each) {
        return each.collect(Collectors.joining("\n- ", what + " for every scale, in place of its own:\n\n- ", ""));
    }

    private static SecurityScheme http(String scheme) {
        return OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme);
    }
}
