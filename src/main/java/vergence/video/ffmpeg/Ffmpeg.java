package vergence.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** What every user of FFmpeg's C interface needs: error codes, options, paths and its log. */
public final class Ffmpeg {
    private static final ThreadLocal<List<String>> LOGGED_ERRORS = new ThreadLocal<>();

    private static final LogCallback LOG = new LogCallback() {
        @Override
        public void call(int level, BytePointer message) {
            String text = message.getString();
            List<String> errors = LOGGED_ERRORS.get();
            if (errors == null) {
                System.err.print(text);
            } else if (errors.size() < 100) {
                errors.add(text);
            }
        }
    };

    private Ffmpeg() {}

    /** Silences everything but errors. */
    public static void quieten() {
        avutil.av_log_set_level(avutil.AV_LOG_ERROR);
        avutil.setLogCallback(LOG);
    }

    /** Runs the work and adds the errors that FFmpeg logs on this thread to the list. Some appear nowhere else. */
    public static <T> T collectingErrors(List<String> errors, Supplier<T> work) {
        LOGGED_ERRORS.set(errors);
        try {
            return work.get();
        } finally {
            LOGGED_ERRORS.remove();
        }
    }

    /** Makes a call in which no one allocation may pass a size. FFmpeg has only one such limit, for all threads. */
    public static synchronized int withAllocationsUpTo(long bytes, IntSupplier call) {
        avutil.av_max_alloc(Math.min(bytes, Integer.MAX_VALUE));
        try {
            return call.getAsInt();
        } finally {
            avutil.av_max_alloc(Integer.MAX_VALUE);
        }
    }

    /** Passes on the status of a call that bad input cannot make fail. */
    public static int check(int status, String action) {
        if (status < 0) {
            throw new IllegalStateException("Could not " + action + ": " + describe(status));
        }
        return status;
    }

    /** Whether the status only says that there is no output, for now or for good. */
    public static boolean isDrained(int status) {
        return status == avutil.AVERROR_EAGAIN() || status == avutil.AVERROR_EOF;
    }

    static String describe(int status) {
        byte[] text = new byte[256];
        avutil.av_strerror(status, text, text.length);
        return new String(text, UTF_8).trim();
    }

    /** The caller frees the result with {@code av_dict_free}. */
    public static AVDictionary options(Map<String, String> values) {
        var options = new AVDictionary(null);
        values.forEach((key, value) -> avutil.av_dict_set(options, key, value, 0));
        return options;
    }

    /** Names the protocol, so that no part of a file's name can be taken for one. */
    public static BytePointer address(Path file) {
        return new BytePointer("file:" + file.toAbsolutePath(), UTF_8);
    }

    public static byte[] bytes(BytePointer data, int size) {
        byte[] bytes = new byte[size];
        data.get(bytes);
        return bytes;
    }
}
