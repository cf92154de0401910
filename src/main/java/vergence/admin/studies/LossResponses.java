package vergence.admin.studies;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import vergence.study.UnconfirmedLoss;

/** Answers a change that needs confirming with what would go, and the word that allows it. */
class LossResponses {
    record LossJson(String error, List<String> losses, String confirmation) {}

    @ServerExceptionMapper
    Response ask(UnconfirmedLoss loss) {
        return Response.status(Response.Status.CONFLICT)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(new LossJson(String.valueOf(loss.getMessage()), loss.losses(), loss.confirmation()))
                .build();
    }
}
