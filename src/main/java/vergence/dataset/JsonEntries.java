package vergence.dataset;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Walks a JSON object and the lists in it, with one entry in memory at a time. */
final class JsonEntries implements Closeable {
    /** Python writes NaN for a rating that was not given. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final RowLengthGuard guard;
    private final JsonParser parser;

    /** The text must begin with a brace. */
    JsonEntries(EncodedText text) throws IOException {
        guard = new RowLengthGuard(text.openUnguarded(), text.limits(), false);
        parser = JSON.createParser(guard);
    }

    /** Passes over what is left of the last key's value. Null after the last key. */
    @Nullable
    String nextKey() throws IOException {
        for (JsonToken token = step();
                token != null && !parser.getParsingContext().inRoot();
                token = step()) {
            if (token == JsonToken.FIELD_NAME && parser.getParsingContext().getNestingDepth() == 1) {
                String key = parser.currentName();
                step();
                return key;
            }
        }
        return null;
    }

    boolean atList() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    /** Of the list at the present key. Null after its last. */
    @Nullable
    JsonNode nextEntry() throws IOException {
        return step() == JsonToken.END_ARRAY ? null : value();
    }

    JsonNode value() throws IOException {
        return JSON.readTree(parser);
    }

    private @Nullable JsonToken step() throws IOException {
        guard.startRow();
        return parser.nextToken();
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
