package vergence.bench;

import java.lang.management.ManagementFactory;
import vergence.testing.Server;

/**
 * Holds a crowd of simulated participants on one server, and then saturates it beside pgbench and nginx.
 * Arguments, all optional: participants, seconds to hold them (80 at most), and rounds (3 at least).
 */
public final class CrowdBench {
    /** Debian puts it where an ordinary user's PATH does not look. */
    static final String NGINX = "/usr/sbin/nginx";

    private CrowdBench() {}

    public static void main(String[] args) {
        Scorecard.runAndExit(card -> measure(
                args.length > 0 ? Integer.parseInt(args[0]) : 5000,
                args.length > 1 ? Integer.parseInt(args[1]) : 60,
                Math.max(Repeats.FEWEST, args.length > 2 ? Integer.parseInt(args[2]) : 5),
                card));
    }

    private static void measure(int participants, int holdSeconds, int rounds, Scorecard card) throws Exception {
        Rig.output(new ProcessBuilder("bin/need", NGINX + ":nginx-light", "wrk:wrk", "pgbench:postgresql"));
        card.put("simulated", true)
                .put("load_before", ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        try (Server server = Rig.server();
                Footprint footprint = new Footprint(server)) {
            if (Rig.number(
                            server,
                            "select count(*) from pg_settings where setting = 'on' and name in ('fsync', 'synchronous_commit', 'full_page_writes')")
                    != 3) {
                throw new IllegalStateException("The database's writes are not durable");
            }
            System.err.println("Holding " + participants + " participants");
            new HeldCrowd(server, participants, holdSeconds).measure(card);
            card.put("held_peak_memory_mb", footprint.peakSoFar());
            System.err.println("Saturating with ratings");
            new RatingRate(server, rounds).measure(card);
            System.err.println("Saturating with clips");
            new MediaRate(server, rounds).measure(card);
            footprint.report(card);
        }
    }
}
