package vergence.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.study.keys.Default;
import vergence.study.keys.KeyRules;

/**
 * How participants arrive and leave.
 *
 * @param idParameter the query parameter that carries a participant's id, in the external and lab modes
 * @param completionUrl where they return to, with {@code {code}} and {@code {id}} filled in
 * @param finishedCode absent to give each participant a code of their own, as is {@code screenedOutCode}
 */
public record Recruiting(
        @Default("open") Mode mode,
        @Default("id") String idParameter,
        @Nullable String completionUrl,
        @Nullable String finishedCode,
        @Nullable String screenedOutCode) {
    public enum Mode {
        @JsonProperty("open")
        OPEN,
        @JsonProperty("prolific")
        PROLIFIC,
        @JsonProperty("external")
        EXTERNAL,
        @JsonProperty("invitation")
        INVITATION,
        @JsonProperty("lab")
        LAB
    }

    private static final String PROLIFIC_COMPLETION = "https://app.prolific.com/submissions/complete?cc={code}";

    /** The query parameter of the study's link that says who a participant is. */
    public Optional<String> identifiedBy() {
        return switch (mode) {
            case OPEN -> Optional.empty();
            case PROLIFIC -> Optional.of("PROLIFIC_PID");
            case INVITATION -> Optional.of("invitation");
            case EXTERNAL, LAB -> Optional.of(idParameter);
        };
    }

    public Optional<String> returnAddress(String code, String id) {
        return Optional.ofNullable(completionUrl == null && mode == Mode.PROLIFIC ? PROLIFIC_COMPLETION : completionUrl)
                .map(address -> address.replace("{code}", encode(code)).replace("{id}", encode(id)));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    void check(Design design) {
        KeyRules.require(
                idParameter.matches("[\\w.-]{1,40}"),
                "recruiting.id_parameter",
                "use up to 40 letters, digits, dots, hyphens or underscores.");
        checkCode("recruiting.finished_code", finishedCode);
        checkCode("recruiting.screened_out_code", screenedOutCode);
        KeyRules.require(
                finishedCode == null || !finishedCode.equals(screenedOutCode),
                "recruiting.screened_out_code",
                "this must differ from finished_code.");
        KeyRules.require(
                returnAddress("code", "id").map(Recruiting::isWebAddress).orElse(true),
                "recruiting.completion_url",
                "expected an address that starts with https:// or http://. It may hold {code} and {id}.");
    }

    private void checkCode(String key, @Nullable String code) {
        if (code == null) {
            KeyRules.require(mode != Mode.PROLIFIC, key, "copy this code from your study on Prolific.");
        } else {
            KeyRules.text(key, code, KeyRules.MAX_NAME_LENGTH);
        }
    }

    private static boolean isWebAddress(String address) {
        try {
            return address.matches("(?i)https?://.*") && new URI(address).getRawAuthority() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
