package vergence.panel;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/** The routes behind the participant's page. */
@Path("/s/{slug}/sessions/{key}")
@Produces(MediaType.APPLICATION_JSON)
@Cache(noStore = true)
class SessionResource {
    /** {@code query} holds the parameters of the link by which the participant came. */
    record Arrival(boolean consent, @Nullable Map<String, @Nullable String> query) {
        Map<String, @Nullable String> parameters() {
            return query == null ? Map.of() : query;
        }
    }

    /** The state is absent for a newcomer. */
    record Welcome(@Nullable SessionState state) {}

    record Answers(@Nullable Map<String, @Nullable String> answers) {}

    record DisplayChoice(@Nullable String display, boolean swapped) {}

    /** Numbered from 1, so that a request that is sent twice counts once. */
    record Start(int attempt) {}

    private final Sessions sessions;
    private final Entrance entrance;
    private final SharedCommits commits;

    SessionResource(Sessions sessions, Entrance entrance, SharedCommits commits) {
        this.sessions = sessions;
        this.entrance = entrance;
        this.commits = commits;
    }

    @PUT
    @Path("arrival")
    @Consumes(MediaType.APPLICATION_JSON)
    public Welcome arrive(String slug, String key, @Nullable Arrival body) {
        SessionLink link = new SessionLink(slug, key);
        return onlyOnce(() -> new Welcome(sessions.arrive(link, body == null ? Map.of() : body.parameters())
                .orElse(null)));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState join(String slug, String key, @Nullable Arrival body) {
        if (body == null || !body.consent()) {
            throw Problem.invalid("Joining needs 'consent' to be true.");
        }
        return onlyOnce(() -> sessions.join(new SessionLink(slug, key), body.parameters()));
    }

    private <T> T onlyOnce(Supplier<T> admission) {
        try {
            return entrance.inTurn(admission);
        } catch (Admission.SecondAttempt e) {
            throw Problem.forbidden("You have already taken part in this study, and each person can do so only once.");
        }
    }

    @GET
    public SessionState state(String slug, String key) {
        return entrance.inTurn(() -> sessions.state(new SessionLink(slug, key)));
    }

    @PUT
    @Path("answers")
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState answerQuestions(String slug, String key, @Nullable Answers body) {
        if (body == null || body.answers() == null) {
            throw Problem.invalid("The body must hold 'answers', which may be empty.");
        }
        Map<String, @Nullable String> answers = body.answers();
        return entrance.inTurn(() -> sessions.answerQuestions(new SessionLink(slug, key), answers));
    }

    @PUT
    @Path("display")
    @Consumes(MediaType.APPLICATION_JSON)
    public SessionState chooseDisplay(String slug, String key, @Nullable DisplayChoice body) {
        return entrance.inTurn(() -> sessions.chooseDisplay(
                new SessionLink(slug, key), body == null ? null : body.display(), body != null && body.swapped()));
    }

    @PUT
    @Path("trials/{position}/start")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<TrialSteps.Started> start(String slug, String key, int position, @Nullable Start body) {
        if (body == null || body.attempt() < 1) {
            throw Problem.invalid("'attempt' must be at least 1.");
        }
        return take(new SessionLink(slug, key), position, turn -> TrialSteps.start(turn, body.attempt()));
    }

    @PUT
    @Path("trials/{position}/played")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<TrialSteps.Played> played(String slug, String key, int position, @Nullable Answer report) {
        if (report == null || report.playback() == null) {
            throw Problem.invalid("The body must hold 'playback'.");
        }
        return take(new SessionLink(slug, key), position, turn -> TrialSteps.played(turn, report));
    }

    private <T> CompletionStage<T> take(SessionLink link, int position, Function<Turns.Turn, T> step) {
        return commits.take(
                List.of(new Turns.Address(link, position)),
                turns -> Optional.of(step.apply(turns.get(0))),
                () -> sessions.take(link, position, step));
    }

    @PUT
    @Path("trials/{position}")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<SessionState> rate(String slug, String key, int position, @Nullable Answer answer) {
        if (answer == null) {
            throw Problem.invalid("The body must hold 'scores'.");
        }
        SessionLink link = new SessionLink(slug, key);
        return commits.take(
                List.of(new Turns.Address(link, position), new Turns.Address(link, position + 1)),
                turns -> TrialSteps.rateBefore(turns.get(1).trial(), turns.get(0), answer, link),
                () -> rateAlone(link, position, answer));
    }

    private SessionState rateAlone(SessionLink link, int position, Answer answer) {
        try {
            return sessions.rate(link, position, answer);
        } catch (Sessions.TooEarly e) {
            throw Problem.conflict("This rating came too early: the clip cannot have played to its end yet.");
        }
    }

    @PUT
    @Path("stop")
    public SessionState stop(String slug, String key) {
        return sessions.stop(new SessionLink(slug, key));
    }

    @DELETE
    public SessionState withdraw(String slug, String key) {
        return sessions.withdraw(new SessionLink(slug, key));
    }
}
