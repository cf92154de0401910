package vergence.bench;

import static org.awaitility.Awaitility.await;

import io.restassured.response.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import vergence.testing.Researcher;
import vergence.testing.Server;

/**
 * Kills the server again and again, and sometimes its database, while simulated participants rate and a study is being
 * encoded. Nothing may be lost, doubled, broken or left undone. Optional argument: the number of kills.
 */
public final class CrashBench {
    private static final int FRAMES = 10;
    private static final double CLIP_SECONDS = 0.4;
    private static final int CONDITIONS = 8;
    private static final int RATINGS_BEFORE_A_KILL = 20;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Server server;
    private final Researcher researcher;
    private final ServedViews views = new ServedViews(FRAMES);
    private final List<String> drafts = new ArrayList<>();
    private final Random random = new Random(1);
    private int databaseKills;
    private int killsWhileEncoding;

    private CrashBench(Server server) {
        this.server = server;
        researcher = server.researcher();
    }

    public static void main(String[] args) {
        Scorecard.runAndExit(card -> {
            int kills = args.length > 0 ? Integer.parseInt(args[0]) : 20;
            List.of("lost", "duplicated", "refused", "sources_unfinished", "broken_views")
                    .forEach(key -> card.limit(key, Limit.ZERO));
            // With nothing acknowledged, nothing could be lost.
            card.limit("acknowledged", Limit.atLeast(RATINGS_BEFORE_A_KILL * Math.max(1, kills)));
            try (Server server = Rig.server()) {
                new CrashBench(server).run(kills, card);
            }
        });
    }

    private void run(int kills, Scorecard card) throws Exception {
        String slug = researcher.openStudy(Rig.studyFile(96, CLIP_SECONDS, 2, CONDITIONS, 2 * CONDITIONS));
        PersistentCrowd crowd = new PersistentCrowd(server, slug, views);
        try {
            crowd.start();
            for (int round = 1; round <= kills; round++) {
                crash(round, crowd);
                System.err.println("Kill " + round + ": " + crowd.acknowledged() + " acknowledged");
                server.launch();
            }
        } finally {
            crowd.stop();
        }
        int unfinished = 0;
        for (String draft : drafts) {
            List<String> states = researcher.awaitEncoding(draft).getList("sources.state");
            unfinished += states.equals(List.of("ready")) && fetchViews(draft) == CONDITIONS ? 0 : 1;
        }
        card.put("simulated", true)
                .put("server_kills", kills)
                .put("database_kills", databaseKills)
                .put("kills_while_encoding", killsWhileEncoding);
        crowd.audit(card);
        card.put("sources", drafts.size())
                .put("sources_unfinished", unfinished)
                .put("views_served", views.served())
                .put("broken_views", views.broken());
    }

    /** Of every four rounds, one kills the database with the server, and one first kills the database alone. */
    private void crash(int round, PersistentCrowd crowd) throws Exception {
        // A size of its own, so that none of its views has been encoded before.
        drafts.add(researcher.create(Rig.studyFile(96 + 6 * round, CLIP_SECONDS, 1, CONDITIONS, CONDITIONS)));
        awaitRatings(crowd);
        if (round % 4 == 2) {
            killDatabase();
            await().atMost(PATIENCE).ignoreExceptions().until(() -> Rig.number(server, "select 1") == 1);
            awaitRatings(crowd);
        }
        fetchViews(drafts.get(random.nextInt(drafts.size())));
        Thread.sleep(random.nextInt(2000));
        boolean encoding = server.process()
                .children()
                .anyMatch(child -> child.info().command().orElse("").endsWith("java"));
        killsWhileEncoding += encoding ? 1 : 0;
        if (round % 4 == 0) {
            killDatabase();
        }
        server.kill();
    }

    private void killDatabase() throws IOException {
        server.killDatabase();
        databaseKills++;
    }

    private static void awaitRatings(PersistentCrowd crowd) {
        int wanted = crowd.acknowledged() + RATINGS_BEFORE_A_KILL;
        await().atMost(PATIENCE).until(() -> crowd.acknowledged() >= wanted);
    }

    /** Fetches whatever the draft offers so far, as its preview would, and returns how many views came. */
    private int fetchViews(String draft) {
        Response stimuli = researcher.request().get("/api/studies/{slug}/stimuli", draft);
        int fetched = 0;
        for (String url :
                stimuli.statusCode() == 200 ? stimuli.jsonPath().<String>getList("left.url") : List.<String>of()) {
            Response view = researcher.request().urlEncodingEnabled(false).get(url);
            if (view.statusCode() == 200) {
                views.add(view.asByteArray());
                fetched++;
            }
        }
        return fetched;
    }
}
