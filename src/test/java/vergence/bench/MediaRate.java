package vergence.bench;

import static org.awaitility.Awaitility.await;

import io.restassured.RestAssured;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vergence.platform.DurableFiles;
import vergence.platform.Hashes;
import vergence.testing.Server;

/** Has wrk fetch a participant's views from the server and, in turns, the very same files from nginx. */
final class MediaRate {
    /** The default design, at its default size. */
    private static final String STUDY = """
            title: Benchmark (simulated participants)
            checks: off
            attention: off
            training: []
            sources: [{name: harbour, scene: harbour, duration: 8}]
            """;

    private static final int CONNECTIONS = 16;
    private static final int TURN_SECONDS = 2;
    private static final int WARM_UP_SECONDS = 8;

    private final Server server;
    private final int rounds;
    private final List<String> paths = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();

    MediaRate(Server server, int rounds) {
        this.server = server;
        this.rounds = rounds;
    }

    void measure(Scorecard card) throws Exception {
        Path prefix = Files.createTempDirectory("nginx");
        linkViews(prefix.resolve("clips"));
        int port = Server.freePort();
        Process nginx = nginx(prefix, port);
        try {
            String baseline = "http://127.0.0.1:" + port;
            await().ignoreExceptions()
                    .until(() -> RestAssured.head(baseline + paths.get(0)).statusCode() == 200);
            card.put(
                    "mean_view_kilobytes",
                    Math.round(sizes.stream().collect(Collectors.averagingInt(size -> size)) / 1000));
            Path whole = script(prefix, false);
            wrk(whole, server.url(""), WARM_UP_SECONDS);
            wrk(whole, baseline, TURN_SECONDS);
            compare(whole, baseline, card.limit("media_vs_nginx", Limit.atLeast(0.7)), "media");
            compare(script(prefix, true), baseline, card, "half_ranges");
        } finally {
            nginx.destroy();
            nginx.waitFor();
            DurableFiles.deleteTree(prefix);
        }
    }

    private void linkViews(Path root) throws Exception {
        Visitor visitor = new Visitor(server.researcher().openStudy(STUDY));
        try (Line line = new Line(server)) {
            visitor.join(line);
            visitor.chooseDisplay(line);
        }
        // Puts them at their last trial, from where all their clips can be fetched.
        Rig.execute(
                server,
                "update participant set answered = trials - 1 where key_hash = '" + Hashes.of(visitor.key) + "'");
        for (int trial = 0; trial < visitor.trials; trial++) {
            for (String path : visitor.downloads(trial).subList(1, 3)) {
                byte[] view = checkedView(path);
                Path link = root.resolve(path.substring(1));
                Files.createDirectories(link.getParent());
                String id = Hashes.of(Files.write(link, view));
                Files.delete(link);
                Files.createSymbolicLink(
                        link,
                        server.dataDir()
                                .resolve("media")
                                .resolve(id.substring(0, 2))
                                .resolve(id));
                paths.add(path);
                sizes.add(view.length);
            }
        }
    }

    /** A fast answer counts only from a server that also gets ranges and revalidation right. */
    private byte[] checkedView(String path) {
        Response whole = server.stranger().get(path);
        byte[] view = whole.asByteArray();
        byte[] rest = server.stranger().header("Range", "bytes=100-").get(path).asByteArray();
        int again = server.stranger()
                .header("If-None-Match", whole.header("ETag"))
                .get(path)
                .statusCode();
        if (again != 304 || !Arrays.equals(rest, Arrays.copyOfRange(view, 100, view.length))) {
            throw new IllegalStateException("Ranges or revalidation fail at " + path);
        }
        return view;
    }

    private static Process nginx(Path prefix, int port) throws IOException {
        // Started by root, its workers would become a user who cannot read the data directory.
        String user = System.getProperty("user.name").equals("root") ? "user root;" : "";
        Path settings = Files.writeString(prefix.resolve("nginx.conf"), """
                %s daemon off; pid nginx.pid; worker_processes auto; events {}
                http {
                  access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; default_type video/mp4;
                  client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
                  server { listen 127.0.0.1:%d reuseport; root clips; }
                }
                """.formatted(user, port));
        return new ProcessBuilder(CrowdBench.NGINX, "-p", prefix + "/", "-c", settings.toString(), "-e", "stderr")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private Path script(Path prefix, boolean secondHalves) throws IOException {
        StringBuilder script = new StringBuilder("local all, n = {}, 0\nfunction init()\n");
        for (int i = 0; i < paths.size(); i++) {
            String range = secondHalves ? ", Range = 'bytes=" + sizes.get(i) / 2 + "-'" : "";
            script.append(
                    "  all[#all + 1] = wrk.format('GET', '" + paths.get(i) + "', {Host = '127.0.0.1'" + range + "})\n");
        }
        script.append("end\nfunction request() n = n % #all + 1 return all[n] end\n");
        script.append("function done(all) print('bytes per microsecond ' .. all.bytes / all.duration) end\n");
        return Files.writeString(prefix.resolve("requests.lua"), script);
    }

    private void compare(Path script, String baseline, Scorecard card, String name) throws Exception {
        List<Repeats> rates = Repeats.inTurns(
                rounds, () -> wrk(script, server.url(""), TURN_SECONDS), () -> wrk(script, baseline, TURN_SECONDS));
        card.put(name + "_megabytes_per_second", rates.get(0))
                .put(name + "_nginx_megabytes_per_second", rates.get(1))
                .ratio(name + "_vs_nginx", rates.get(0), rates.get(1));
    }

    private static double wrk(Path script, String url, int seconds) throws IOException, InterruptedException {
        String output = Rig.output(new ProcessBuilder(
                "wrk", "-t2", "-c" + CONNECTIONS, "-d" + seconds, "--timeout=15", "-s", script.toString(), url));
        if (output.contains("Non-2xx") || output.contains("Socket errors")) {
            throw new IllegalStateException("Requests to " + url + " failed:\n" + output);
        }
        return Rig.figure("bytes per microsecond ([\\d.]+)", output);
    }
}
