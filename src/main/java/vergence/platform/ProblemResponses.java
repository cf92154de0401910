package vergence.platform;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Answers a refusal with a page for a browser that navigated, and with {"error": ...} for everything else. */
class ProblemResponses {
    static final String PAGE_TYPE = "text/html;charset=UTF-8";

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Refusal(String error, @Nullable String field) {}

    @CheckedTemplate(basePath = "platform")
    static class Templates {
        private Templates() {}

        static native TemplateInstance problem(String message);
    }

    @ServerExceptionMapper
    Response refuse(Problem problem, HttpHeaders headers) {
        return respond(
                problem.status(),
                new Refusal(problem.getMessage(), problem.field().orElse(null)),
                headers);
    }

    @ServerExceptionMapper
    Response refuseShape(MismatchedInputException mismatch, HttpHeaders headers) {
        String key = mismatch.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."));
        String cause = mismatch instanceof UnrecognizedPropertyException ? "is not a known key" : "has the wrong type";
        return respond(400, (key.isEmpty() ? "The body" : "'" + key + "'") + " " + cause + ".", headers);
    }

    @ServerExceptionMapper
    Response refuseRequest(WebApplicationException refusal, HttpHeaders headers) {
        Response.StatusType status = refusal.getResponse().getStatusInfo();
        if (refusal.getCause() instanceof JsonProcessingException json) {
            return respond(400, "The body is not valid JSON: " + json.getOriginalMessage(), headers);
        }
        String message = status.getStatusCode() == 404 ? "There is nothing at this address" : status.getReasonPhrase();
        return respond(status.getStatusCode(), message + ".", headers);
    }

    @ServerExceptionMapper
    Response explain(Exception failure, HttpHeaders headers) {
        return refuse(Faults.explain(failure), headers);
    }

    static boolean wantsPage(@Nullable String accept) {
        return accept != null && accept.contains(MediaType.TEXT_HTML);
    }

    private static Response respond(int status, String message, HttpHeaders headers) {
        return respond(status, new Refusal(message, null), headers);
    }

    private static Response respond(int status, Refusal refusal, HttpHeaders headers) {
        Response.ResponseBuilder response = Response.status(status);
        if (wantsPage(headers.getHeaderString(HttpHeaders.ACCEPT))) {
            response.type(PAGE_TYPE).entity(Templates.problem(refusal.error()).render());
        } else {
            response.type(MediaType.APPLICATION_JSON_TYPE).entity(refusal);
        }
        return response.build();
    }
}
