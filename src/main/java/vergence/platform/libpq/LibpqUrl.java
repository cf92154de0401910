package vergence.platform.libpq;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a URL into libpq's key words. java.net.URI cannot: it refuses a list of IPv6 hosts, and characters that libpq
 * allows in a password.
 */
final class LibpqUrl {
    /** The look-ahead keeps an @ in a parameter's value from being taken for the end of a password. */
    private static final Pattern URL = Pattern.compile("postgres(?:ql)?://"
            + "(?:(?![^/@]*\\?\\w+=)(?<user>[^/:]*)(?::(?<password>[^/]*))?@)?"
            + "(?<hosts>[^/?@]*)(?:/(?<dbname>[^?]*))?(?:\\?(?<query>.*))?");

    private static final Pattern HOST =
            Pattern.compile("(?:\\[(?<ipv6>[^\\]]+)]|(?<name>[^:\\[\\]]*))(?::(?<port>\\d*))?");

    private LibpqUrl() {}

    /** Hosts and ports are lists with commas between. An error repeats no part of the URL, which may be a password. */
    static Map<String, String> keywords(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw malformed();
        }
        String name = parts.group("dbname");
        if (parts.group("user") == null && name != null && name.contains("@")) {
            // A password with a bare slash, whose halves would otherwise be printed as a port and a name.
            throw malformed();
        }
        Map<String, String> keywords = new LinkedHashMap<>();
        put(keywords, "user", parts.group("user"));
        put(keywords, "password", parts.group("password"));
        put(keywords, "dbname", name);
        putHosts(keywords, parts.group("hosts"));
        if (parts.group("query") != null) {
            putParameters(keywords, parts.group("query"));
        }
        return keywords;
    }

    private static void putHosts(Map<String, String> keywords, String list) {
        List<String> hosts = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        for (String each : list.split(",", -1)) {
            Matcher host = HOST.matcher(each);
            if (!host.matches()) {
                throw malformed();
            }
            hosts.add(host.group(host.group("ipv6") == null ? "name" : "ipv6"));
            ports.add(host.group("port") == null ? "" : host.group("port"));
        }
        put(keywords, "host", String.join(",", hosts));
        put(keywords, "port", String.join(",", ports));
    }

    private static void putParameters(Map<String, String> keywords, String query) {
        for (String parameter : query.split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            String key = decode(pair[0]);
            if (pair.length == 2) {
                // To libpq a plus is a plus, but form encoders write one for each space between options.
                put(keywords, key, key.equals("options") ? pair[1].replace('+', ' ') : pair[1]);
            } else if (key.equals("ssl")) {
                keywords.put(key, "true");
            } else if (!key.isEmpty()) {
                throw malformed();
            }
        }
    }

    private static void put(Map<String, String> keywords, String key, @Nullable String encoded) {
        if (encoded != null && !encoded.isEmpty()) {
            keywords.put(key, decode(encoded));
        }
    }

    private static String decode(String text) {
        if (text.matches(".*%(?:00|(?!\\p{XDigit}{2})).*")) {
            throw malformed();
        }
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("must look like postgresql://user:password@host:5432/name (with special"
                + " characters percent-encoded) or jdbc:postgresql://host:5432/name?user=...&password=...");
    }
}
