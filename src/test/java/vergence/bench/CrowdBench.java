package vergence.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import vergence.testing.Server;

/**
 * Holds a crowd of simulated participants on one server, and then saturates it beside pgbench and nginx. Exits with 1
 * if a target is missed. Arguments, all optional: participants, seconds to hold them (80 at most), and rounds.
 */
public final class CrowdBench {
    /** Debian puts it where an ordinary user's PATH does not look. */
    static final String NGINX = "/usr/sbin/nginx";

    private CrowdBench() {}

    public static void main(String[] args) throws Exception {
        int participants = args.length > 0 ? Integer.parseInt(args[0]) : 5000;
        int holdSeconds = args.length > 1 ? Integer.parseInt(args[1]) : 60;
        int rounds = args.length > 2 ? Integer.parseInt(args[2]) : 5;
        Rig.output(new ProcessBuilder("bin/need", NGINX + ":nginx-light", "wrk:wrk", "pgbench:postgresql"));
        ObjectNode figures = new ObjectMapper()
                .createObjectNode()
                .put("simulated", true)
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put(
                        "load_before",
                        Rig.rounded(ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage()));
        boolean keptPace;
        try (Server server = Rig.server()) {
            if (Rig.number(
                            server,
                            "select count(*) from pg_settings where setting = 'on' and name in ('fsync', 'synchronous_commit', 'full_page_writes')")
                    != 3) {
                throw new IllegalStateException("The database's writes are not durable");
            }
            System.err.println("Holding " + participants + " participants");
            HeldCrowd crowd = new HeldCrowd(server, participants, holdSeconds);
            crowd.measure(figures);
            keptPace = crowd.keptPace();
            System.err.println("Saturating with ratings");
            new RatingRate(server, rounds).measure(figures);
            System.err.println("Saturating with clips");
            new MediaRate(server, Math.min(rounds, 3)).measure(figures);
            String status = Files.readString(Path.of("/proc/" + server.process().pid() + "/status"));
            figures.put("peak_memory_mb", Math.round(Rig.figure("VmHWM:\\s+(\\d+) kB", status) * 1024 / 1e6));
        } finally {
            System.out.println(figures.toPrettyString());
        }
        boolean met = keptPace
                && figures.get("errors").asInt() == 0
                && figures.get("peak_memory_mb").asInt() < 1000
                && figures.get("ratings_vs_pgbench").asDouble() >= 0.3
                && figures.get("media_vs_nginx").asDouble() >= 0.7
                && figures.get("rating_speed_at_10x").asDouble() >= 0.8
                && figures.get("allocation_speed_at_10x").asDouble() >= 0.8;
        System.exit(met ? 0 : 1);
    }
}
