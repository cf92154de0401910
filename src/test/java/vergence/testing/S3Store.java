package vergence.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** s3proxy as a process on loopback, with one bucket in a folder. */
public final class S3Store implements AutoCloseable {
    private static final String BUCKET = "media";

    private final Process process;
    private final int port = Server.freePort();

    public S3Store(Path folder) throws IOException {
        Files.createDirectories(folder.resolve(BUCKET));
        Path settings = Files.writeString(
                folder.resolve("s3proxy.conf"),
                String.join(
                        "\n",
                        "s3proxy.endpoint=http://127.0.0.1:" + port,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=test-key",
                        "s3proxy.credential=test-secret",
                        "jclouds.provider=filesystem-nio2",
                        "jclouds.identity=unused",
                        "jclouds.credential=unused",
                        "jclouds.filesystem.basedir=" + folder));
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-jar",
                        "target/tools/s3proxy.jar",
                        "--properties",
                        settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/s3proxy.log").toFile())
                .start();
        Server.awaitListening(process, port);
    }

    public Map<String, String> environment() {
        return Map.of(
                "VERGENCE_S3_BUCKET",
                BUCKET,
                "VERGENCE_S3_ENDPOINT",
                "http://127.0.0.1:" + port,
                "VERGENCE_S3_ACCESS_KEY",
                "test-key",
                "VERGENCE_S3_SECRET_KEY",
                "test-secret");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
