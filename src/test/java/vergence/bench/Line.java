package vergence.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.testing.Server;

/**
 * One kept-alive HTTP connection to a server on loopback, for one thread. The JDK's client shares its connections, and
 * spends more on a request than the server does, on the same cores.
 */
final class Line implements AutoCloseable {
    /** The server answered, with an error. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1L;

        final int status;

        Refused(int status, String message) {
            super(status + " " + message);
            this.status = status;
        }
    }

    /** As long as the participant's page waits. */
    private static final int TIMEOUT_MILLISECONDS = 15_000;

    private record Open(Socket socket, InputStream in) {}

    private final int port;
    private final byte[] buffer = new byte[64 * 1024];
    private @Nullable Open open;

    Line(Server server) {
        port = URI.create(server.url("")).getPort();
    }

    byte[] put(String path, String json) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        String headers = "Content-Type: application/json\r\nContent-Length: " + json.getBytes(UTF_8).length + "\r\n";
        exchange("PUT", path, headers, json, body);
        return body.toByteArray();
    }

    void get(String path, OutputStream body) throws IOException {
        exchange("GET", path, "", "", body);
    }

    private void exchange(String method, String path, String headers, String content, OutputStream body)
            throws IOException {
        try {
            if (open == null) {
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
                socket.setTcpNoDelay(true);
                socket.setSoTimeout(TIMEOUT_MILLISECONDS);
                open = new Open(socket, new BufferedInputStream(socket.getInputStream()));
            }
            String request = method + " " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n" + headers + "\r\n" + content;
            open.socket().getOutputStream().write(request.getBytes(UTF_8));
            int status = Integer.parseInt(line(open.in()).substring(9, 12));
            if (status != 200) {
                ByteArrayOutputStream cause = new ByteArrayOutputStream();
                readRest(open.in(), cause);
                throw new Refused(status, cause.toString(UTF_8));
            }
            readRest(open.in(), body);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private void readRest(InputStream in, OutputStream body) throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            int colon = header.indexOf(':');
            headers.put(
                    header.substring(0, colon).toLowerCase(Locale.ROOT),
                    header.substring(colon + 1).strip());
        }
        if (!headers.containsKey("transfer-encoding")) {
            copy(in, Integer.parseInt(headers.getOrDefault("content-length", "0")), body);
            return;
        }
        int chunk;
        do {
            chunk = Integer.parseInt(line(in), 16);
            copy(in, chunk, body);
            line(in);
        } while (chunk > 0);
    }

    private void copy(InputStream in, int length, OutputStream body) throws IOException {
        for (int left = length; left > 0; ) {
            int read = in.read(buffer, 0, Math.min(left, buffer.length));
            if (read < 0) {
                throw new EOFException("The answer was cut short");
            }
            body.write(buffer, 0, read);
            left -= read;
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The connection was closed");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    /** The next request connects again. */
    @Override
    public void close() throws IOException {
        if (open != null) {
            open.socket().close();
            open = null;
        }
    }
}
