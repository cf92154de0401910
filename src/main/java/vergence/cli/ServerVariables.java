package vergence.cli;

import java.util.List;
import java.util.Map;
import vergence.platform.Problem;
import vergence.platform.Role;

/** Checks the variables of {@code serve} at once. Quarkus would refuse them under names of its own, and a job hours later. */
final class ServerVariables {
    private static final int LARGEST_NUMBER = 100_000_000;

    /** Quarkus takes an empty value for no value and not for the default, and with no list it trusts every proxy. */
    private static final List<String> NEVER_EMPTY =
            List.of("VERGENCE_DATABASE_CONNECTIONS", "VERGENCE_JOINS_PER_ADDRESS", "VERGENCE_TRUSTED_PROXIES");

    private final Map<String, String> environment;

    ServerVariables(Map<String, String> environment) {
        this.environment = environment;
    }

    void check(Role role) {
        if (role != Role.ALL
                && (value("VERGENCE_DATABASE_URL").isEmpty()
                        || value("VERGENCE_S3_BUCKET").isEmpty())) {
            throw Problem.invalid(
                    "Web nodes and workers must share their data: set VERGENCE_DATABASE_URL and VERGENCE_S3_BUCKET.");
        }
        for (String name : NEVER_EMPTY) {
            if (environment.containsKey(name) && value(name).isEmpty()) {
                throw Problem.invalid(name + " must be given a value, or unset for its default.");
            }
        }
        // A migration holds one connection for its lock, and works on another.
        requireNumber("VERGENCE_DATABASE_CONNECTIONS", 2);
        requireNumber("VERGENCE_JOINS_PER_ADDRESS", 0);
        requireNumber("VERGENCE_JOB_MEMORY_MB", 1);
        requireNumber("VERGENCE_JOB_MINUTES", 1);
        String publicUrl = value("VERGENCE_PUBLIC_URL");
        if (!publicUrl.matches("(?i)(https?://[^/?#\\s]+[^?#\\s]*)?")) {
            throw refusal("VERGENCE_PUBLIC_URL", "an address such as https://studies.example.org");
        }
        String proxy =
                "\\s*([\\w.-]+(:\\d+|/([12]?\\d|3[0-2]))?|\\[?[\\p{XDigit}.]*:[\\p{XDigit}:.]*]?(:\\d+|/\\d+)?)?\\s*";
        if (!value("VERGENCE_TRUSTED_PROXIES").matches(proxy + "(," + proxy + ")*")) {
            throw refusal("VERGENCE_TRUSTED_PROXIES", "addresses or ranges such as 127.0.0.1,10.0.0.0/8");
        }
    }

    private void requireNumber(String name, int least) {
        String text = value(name);
        boolean sound =
                text.matches("\\d{1,9}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= LARGEST_NUMBER;
        if (!text.isEmpty() && !sound) {
            throw refusal(name, "a whole number from " + least + " to " + LARGEST_NUMBER);
        }
    }

    private Problem refusal(String name, String wanted) {
        return Problem.invalid(name + " must be " + wanted + ", but is \"" + value(name) + "\".");
    }

    private String value(String name) {
        return environment.getOrDefault(name, "").strip();
    }
}
