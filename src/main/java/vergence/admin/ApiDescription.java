package vergence.admin;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Keeps pages out of the OpenAPI document, and says how a script signs in. Public for Quarkus, which instantiates it. */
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

    private static SecurityScheme http(String scheme) {
        return OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme);
    }
}
