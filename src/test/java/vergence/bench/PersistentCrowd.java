package vergence.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import vergence.platform.Hashes;
import vergence.testing.Server;

/**
 * Participants who repeat a request through any outage, as the page does, and keep their own record of what was
 * acknowledged. None withdraws, and none goes back to an earlier trial, which would mend a loss and so hide it.
 */
final class PersistentCrowd {
    private static final int AT_ONCE = 16;
    private static final int RETRY_MILLISECONDS = 400;
    private static final int MOST_TRIES = 1000;

    private record Rating(String keyHash, int position, String scale, double score) {}

    private interface Request {
        void send() throws IOException;
    }

    private final Server server;
    private final String slug;
    private final ServedViews views;
    private final Set<Rating> record = ConcurrentHashMap.newKeySet();
    private final AtomicInteger resent = new AtomicInteger();
    private final AtomicInteger refused = new AtomicInteger();
    private final FutureTask<Double> seats = new FutureTask<>(() -> Rig.together(AT_ONCE, seat -> fillSeat()));
    private volatile boolean stopping;

    PersistentCrowd(Server server, String slug, ServedViews views) {
        this.server = server;
        this.slug = slug;
        this.views = views;
    }

    void start() {
        new Thread(seats).start();
    }

    /** Each first finishes the trial in hand, so that no rating's fate is left unknown. */
    void stop() throws InterruptedException, ExecutionException {
        stopping = true;
        seats.get();
    }

    /** In trials, each of which has a score on every scale. */
    int acknowledged() {
        return record.size() / Visitor.SCALES.size();
    }

    /** A score that has changed or moved counts as lost, and any row beyond the record as duplicated. */
    void audit(Scorecard card) throws IOException, SQLException {
        Set<Rating> missing = new HashSet<>(record);
        int surplus = 0;
        try (Connection database = server.database();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("""
                        select p.key_hash, t.position, r.scale, r.score
                        from rating r join trial t on t.id = r.trial_id join participant p on p.id = t.participant_id""")) {
            while (row.next()) {
                surplus +=
                        missing.remove(new Rating(row.getString(1), row.getInt(2), row.getString(3), row.getDouble(4)))
                                ? 0
                                : 1;
            }
        }
        card.put("acknowledged", record.size())
                .put("lost", missing.size())
                .put("duplicated", surplus)
                .put("ratings_sent_again", resent.get())
                .put("refused", refused.get());
    }

    private void fillSeat() throws IOException, InterruptedException {
        try (Line line = new Line(server)) {
            while (!stopping) {
                try {
                    takePart(new Visitor(slug), line);
                } catch (Line.Refused e) {
                    System.err.println("Refused: " + e.getMessage());
                    refused.incrementAndGet();
                    Thread.sleep(RETRY_MILLISECONDS);
                }
            }
        }
    }

    private void takePart(Visitor visitor, Line line) throws IOException, InterruptedException {
        persist(() -> visitor.join(line));
        persist(() -> visitor.chooseDisplay(line));
        for (int position = 0; position < visitor.trials && !stopping; position++) {
            int trial = position;
            List<String> downloads = visitor.downloads(trial);
            persist(() -> line.discard(downloads.get(0)));
            for (String path : downloads.subList(1, 3)) {
                persist(() -> {
                    ByteArrayOutputStream view = new ByteArrayOutputStream();
                    line.get(path, view);
                    views.add(view.toByteArray());
                });
            }
            persist(() -> visitor.start(line));
            Rig.sleepUntil(System.nanoTime() + Rig.nanos(visitor.seconds));
            persist(() -> visitor.played(line));
            resent.addAndGet(persist(() -> visitor.rate(line, trial)) > 1 ? 1 : 0);
            Visitor.SCALES.forEach(
                    scale -> record.add(new Rating(Hashes.of(visitor.key), trial, scale, visitor.score(trial, scale))));
            // A kill seldom falls between a commit and its answer, so one answer in eight is taken as lost on the way.
            if (trial % 8 == 7) {
                persist(() -> visitor.rate(line, trial));
                resent.incrementAndGet();
            }
        }
    }

    /** Returns how many tries it took. */
    private static int persist(Request request) throws IOException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                request.send();
                return tries;
            } catch (IOException e) {
                if (tries == MOST_TRIES || (e instanceof Line.Refused refusal && refusal.status < 500)) {
                    throw e;
                }
            }
            Thread.sleep(RETRY_MILLISECONDS);
        }
    }
}
