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
class ParticipantResource {
    /** {@code query} holds the parameters of the link by which the participant came. */
    record Arrival(boolean consent, @Nullable Map<String, @Nullable String> query) {
        Map<String, @Nullable String> parameters() {
            return query == null ? Map.of() : query;
        }
    }

    /** The state is absent for a newcomer. */
    record Welcome(@Nullable ParticipantState state) {}

    record Answers(@Nullable Map<String, @Nullable String> answers) {}

    record DisplayChoice(@Nullable String display, boolean swapped) {}

    /** Numbered from 1, so that a request that is sent twice counts once. */
    record Start(int attempt) {}

    private final ParticipantActions actions;
    private final JoinThrottle throttle;
    private final SharedCommits commits;

    ParticipantResource(ParticipantActions actions, JoinThrottle throttle, SharedCommits commits) {
        this.actions = actions;
        this.throttle = throttle;
        this.commits = commits;
    }

    @PUT
    @Path("arrival")
    @Consumes(MediaType.APPLICATION_JSON)
    public Welcome arrive(String slug, String key, @Nullable Arrival body) {
        ParticipantLink link = new ParticipantLink(slug, key);
        return onlyOnce(() -> new Welcome(actions.arrive(link, body == null ? Map.of() : body.parameters())
                .orElse(null)));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    public ParticipantState join(String slug, String key, @Nullable Arrival body) {
        if (body == null || !body.consent()) {
            throw Problem.invalid("Joining needs 'consent' to be true.");
        }
        return onlyOnce(() -> actions.join(new ParticipantLink(slug, key), body.parameters()));
    }

    private <T> T onlyOnce(Supplier<T> admission) {
        try {
            return throttle.inTurn(admission);
        } catch (Admission.SecondAttempt e) {
            throw Problem.forbidden("You have already taken part in this study, and each person can do so only once.");
        }
    }

    @GET
    public ParticipantState state(String slug, String key) {
        return throttle.inTurn(() -> actions.state(new ParticipantLink(slug, key)));
    }

    @PUT
    @Path("answers")
    @Consumes(MediaType.APPLICATION_JSON)
    public ParticipantState answerQuestions(String slug, String key, @Nullable Answers body) {
        if (body == null || body.answers() == null) {
            throw Problem.invalid("The body must hold 'answers', which may be empty.");
        }
        Map<String, @Nullable String> answers = body.answers();
        return throttle.inTurn(() -> actions.answerQuestions(new ParticipantLink(slug, key), answers));
    }

    @PUT
    @Path("display")
    @Consumes(MediaType.APPLICATION_JSON)
    public ParticipantState chooseDisplay(String slug, String key, @Nullable DisplayChoice body) {
        return throttle.inTurn(() -> actions.chooseDisplay(
                new ParticipantLink(slug, key), body == null ? null : body.display(), body != null && body.swapped()));
    }

    @PUT
    @Path("trials/{position}/start")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<TrialSteps.Started> start(String slug, String key, int position, @Nullable Start body) {
        if (body == null || body.attempt() < 1) {
            throw Problem.invalid("'attempt' must be at least 1.");
        }
        return take(new ParticipantLink(slug, key), position, locked -> TrialSteps.start(locked, body.attempt()));
    }

    @PUT
    @Path("trials/{position}/played")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<TrialSteps.Played> played(
            String slug, String key, int position, @Nullable TrialAnswer report) {
        if (report == null || report.playback() == null) {
            throw Problem.invalid("The body must hold 'playback'.");
        }
        return take(new ParticipantLink(slug, key), position, locked -> TrialSteps.played(locked, report));
    }

    private <T> CompletionStage<T> take(ParticipantLink link, int position, Function<TrialStore.LockedTrial, T> step) {
        return commits.take(
                List.of(new TrialStore.Address(link, position)),
                trials -> Optional.of(step.apply(trials.get(0))),
                () -> actions.take(link, position, step));
    }

    @PUT
    @Path("trials/{position}")
    @Consumes(MediaType.APPLICATION_JSON)
    public CompletionStage<ParticipantState> rate(String slug, String key, int position, @Nullable TrialAnswer answer) {
        if (answer == null) {
            throw Problem.invalid("The body must hold 'scores'.");
        }
        ParticipantLink link = new ParticipantLink(slug, key);
        return commits.take(
                List.of(new TrialStore.Address(link, position), new TrialStore.Address(link, position + 1)),
                trials -> TrialSteps.rateBefore(trials.get(1).trial(), trials.get(0), answer, link),
                () -> rateAlone(link, position, answer));
    }

    private ParticipantState rateAlone(ParticipantLink link, int position, TrialAnswer answer) {
        try {
            return actions.rate(link, position, answer);
        } catch (ParticipantActions.TooEarly e) {
            throw Problem.conflict("This rating came too early: the clip cannot have played to its end yet.");
        }
    }

    @PUT
    @Path("stop")
    public ParticipantState stop(String slug, String key) {
        return actions.stop(new ParticipantLink(slug, key));
    }

    @DELETE
    public ParticipantState withdraw(String slug, String key) {
        return actions.withdraw(new ParticipantLink(slug, key));
    }
}
