package vergence.panel;

import java.util.regex.Pattern;
import vergence.platform.Hashes;
import vergence.platform.Problem;

/**
 * The address of a session. The browser chooses the key, so that joining can be repeated when its answer is lost.
 * Clips are addressed by position beneath it: no address is ever seen twice, even where the file is the same.
 */
record ParticipantLink(String slug, String key) {
    private static final Pattern KEY = Pattern.compile("[A-Za-z0-9-]{32,64}");

    ParticipantLink {
        if (!KEY.matcher(key).matches()) {
            throw Problem.invalid(
                    "A session's key must be 32 to 64 letters, digits or hyphens, such as a random UUID.");
        }
    }

    String keyHash() {
        return Hashes.of(key);
    }

    String clip(int position) {
        return "/s/" + slug + "/sessions/" + key + "/trials/" + position + "/clip";
    }
}
