package vergence.platform;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a request's body belongs in a file.
 *
 * @param total the file's size; empty where the body is the whole file and states no length
 */
public record ByteRange(long start, OptionalLong total) {
    private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (\\d{1,18})-\\d{1,18}/(\\d{1,18})");

    public static ByteRange fromHeaders(@Nullable String contentRange, @Nullable Long contentLength) {
        if (contentRange == null) {
            return new ByteRange(0, contentLength == null ? OptionalLong.empty() : OptionalLong.of(contentLength));
        }
        Matcher parts = CONTENT_RANGE.matcher(contentRange);
        if (!parts.matches()) {
            throw Problem.invalid("Content-Range must look like 'bytes 0-999/5000'.");
        }
        return new ByteRange(Long.parseLong(parts.group(1)), OptionalLong.of(Long.parseLong(parts.group(2))));
    }
}
