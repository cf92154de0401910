package vergence.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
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
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /**
     * Where all lines put the bytes that nobody reads. It stays in the processor's cache, so that the participants'
     * copying, which real ones do on their own machines, takes little from the server.
     */
    private static final ByteBuffer WASTE = ByteBuffer.allocateDirect(256 * 1024);

    /** A blocking channel has no timeout, so a watch closes those that have been silent too long. */
    private static final Set<Line> OPEN = ConcurrentHashMap.newKeySet();

    static {
        new Timer("line-watch", true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                OPEN.forEach(Line::closeIfSilent);
                            }
                        },
                        0,
                        1000);
    }

    private static final long NOT_WAITING = Long.MAX_VALUE;

    private final int port;
    private final ByteBuffer unread = ByteBuffer.allocate(4096);
    private final ByteBuffer waste = WASTE.duplicate();
    private volatile @Nullable SocketChannel channel;
    private volatile long deadline = NOT_WAITING;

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

    /** Receives the whole body without keeping it, and returns its length. */
    int discard(String path) throws IOException {
        return exchange("GET", path, "", "", null);
    }

    private int exchange(String method, String path, String headers, String content, @Nullable OutputStream body)
            throws IOException {
        try {
            String request = method + " " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n" + headers + "\r\n" + content;
            connected().write(ByteBuffer.wrap(request.getBytes(UTF_8)));
            int status = Integer.parseInt(line().substring(9, 12));
            if (status != 200) {
                ByteArrayOutputStream cause = new ByteArrayOutputStream();
                readRest(cause);
                throw new Refused(status, cause.toString(UTF_8));
            }
            return readRest(body);
        } catch (IOException e) {
            close();
            throw e instanceof ClosedChannelException
                    ? new IOException("No answer in " + PATIENCE.toSeconds() + " s", e)
                    : e;
        }
    }

    private SocketChannel connected() throws IOException {
        SocketChannel open = channel;
        if (open == null) {
            open = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            open.setOption(StandardSocketOptions.TCP_NODELAY, true);
            unread.limit(0);
            channel = open;
            OPEN.add(this);
        }
        return open;
    }

    private int readRest(@Nullable OutputStream body) throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (String header = line(); !header.isEmpty(); header = line()) {
            int colon = header.indexOf(':');
            headers.put(
                    header.substring(0, colon).toLowerCase(Locale.ROOT),
                    header.substring(colon + 1).strip());
        }
        if (!headers.containsKey("transfer-encoding")) {
            return copy(Integer.parseInt(headers.getOrDefault("content-length", "0")), body);
        }
        int length = 0;
        int chunk;
        do {
            chunk = Integer.parseInt(line(), 16);
            length += copy(chunk, body);
            line();
        } while (chunk > 0);
        return length;
    }

    private int copy(int length, @Nullable OutputStream body) throws IOException {
        for (int left = length; left > 0; ) {
            if (body == null && !unread.hasRemaining()) {
                left -= receive(waste.clear().limit(Math.min(left, waste.capacity())));
            } else {
                int some = Math.min(left, filled().remaining());
                if (body != null) {
                    body.write(unread.array(), unread.position(), some);
                }
                unread.position(unread.position() + some);
                left -= some;
            }
        }
        return length;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = filled().get(); next != '\n'; next = filled().get()) {
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private ByteBuffer filled() throws IOException {
        if (!unread.hasRemaining()) {
            receive(unread.clear());
            unread.flip();
        }
        return unread;
    }

    private int receive(ByteBuffer into) throws IOException {
        deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            int read = connected().read(into);
            if (read < 0) {
                throw new EOFException("The connection was closed");
            }
            return read;
        } finally {
            deadline = NOT_WAITING;
        }
    }

    private void closeIfSilent() {
        SocketChannel open = channel;
        if (open != null && System.nanoTime() > deadline) {
            try {
                open.close();
            } catch (IOException e) {
                System.err.println("A silent connection could not be closed: " + e);
            }
        }
    }

    /** The next request connects again. */
    @Override
    public void close() throws IOException {
        SocketChannel open = channel;
        channel = null;
        OPEN.remove(this);
        if (open != null) {
            open.close();
        }
    }
}
