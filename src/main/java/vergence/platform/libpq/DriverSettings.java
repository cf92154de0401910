package vergence.platform.libpq;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;

/**
 * A libpq URL in the JDBC driver's terms. The driver spells most key words differently, and skips in silence those
 * that it does not know.
 *
 * @param ignored the URL's parameters that the driver has nothing for
 */
public record DriverSettings(
        String jdbcUrl, @Nullable String user, @Nullable String password, List<String> ignored) {
    /** With no values listed, any is passed on as it is. */
    private record Counterpart(String property, Map<String, String> values) {}

    private static final Map<String, Counterpart> COUNTERPARTS = Map.of(
            "application_name", new Counterpart("ApplicationName", Map.of()),
            "connect_timeout", new Counterpart("connectTimeout", Map.of()),
            "krbsrvname", new Counterpart("kerberosServerName", Map.of()),
            "channel_binding", sameValues("channelBinding", "disable", "prefer", "require"),
            "gssencmode", sameValues("gssEncMode", "disable", "prefer", "require"),
            "sslnegotiation", sameValues("sslNegotiation", "postgres", "direct"),
            "sslmode", sameValues("sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full"),
            "keepalives", new Counterpart("tcpKeepAlive", Map.of("0", "false", "1", "true")),
            "load_balance_hosts", new Counterpart("loadBalanceHosts", Map.of("disable", "false", "random", "true")),
            "target_session_attrs",
                    new Counterpart(
                            "targetServerType",
                            Map.of(
                                    "any", "any",
                                    "read-write", "primary",
                                    "primary", "primary",
                                    "read-only", "secondary",
                                    "standby", "secondary",
                                    "prefer-standby", "preferSecondary")));

    /** The message of an IllegalArgumentException from here can follow the name of the setting that held the URL. */
    public static DriverSettings of(String url) {
        Map<String, String> keywords = LibpqUrl.keywords(url);
        String user = keywords.remove("user");
        String password = keywords.remove("password");
        String name = Objects.requireNonNullElse(keywords.remove("dbname"), "");
        chooseTls(keywords);
        String servers = takeServers(keywords);
        Map<String, String> properties = new LinkedHashMap<>();
        List<String> ignored = new ArrayList<>();
        keywords.forEach((key, value) -> {
            Counterpart counterpart = COUNTERPARTS.get(key);
            if (counterpart != null) {
                properties.put(counterpart.property(), translate(key, value, counterpart.values()));
            } else if (PGProperty.forName(key) != null) {
                properties.put(key, value);
            } else {
                ignored.add(key);
            }
        });
        String query = properties.entrySet().stream()
                .map(property -> property.getKey() + "=" + encode(property.getValue()))
                .collect(Collectors.joining("&"));
        return new DriverSettings(
                "jdbc:postgresql://" + servers + "/" + encode(name) + (query.isEmpty() ? "" : "?" + query),
                user,
                password,
                ignored);
    }

    private static String takeServers(Map<String, String> keywords) {
        String named = keywords.remove("host");
        String numeric = keywords.remove("hostaddr");
        if (named != null && numeric != null && "verify-full".equals(keywords.get("sslmode"))) {
            throw new IllegalArgumentException(
                    "cannot have hostaddr with sslmode=verify-full, which checks the name connected to. Leave hostaddr out.");
        }
        String[] hosts = (numeric != null ? numeric : Objects.requireNonNullElse(named, "")).split(",", -1);
        String[] ports = Objects.requireNonNullElse(keywords.remove("port"), "").split(",", -1);
        if (ports.length != 1 && ports.length != hosts.length) {
            throw new IllegalArgumentException("must give one port for all its hosts, or one for each.");
        }
        List<String> servers = new ArrayList<>();
        for (int i = 0; i < hosts.length; i++) {
            servers.add(server(hosts[i].isEmpty() ? "localhost" : hosts[i], ports[ports.length == 1 ? 0 : i]));
        }
        return String.join(",", servers);
    }

    private static String server(String host, String port) {
        if (host.startsWith("/") || host.startsWith("@")) {
            throw new IllegalArgumentException(
                    "names a Unix socket, which the JDBC driver cannot use. Name a host, such as localhost.");
        }
        if (!host.matches("[^/?&@\\s]+")) {
            throw new IllegalArgumentException("has a host that is neither a name nor an address.");
        }
        if (!port.isEmpty() && !(port.matches("[1-9]\\d{0,4}") && Integer.parseInt(port) <= 65_535)) {
            throw new IllegalArgumentException("must have a port from 1 to 65535.");
        }
        return (host.contains(":") ? "[" + host + "]" : host) + (port.isEmpty() ? "" : ":" + port);
    }

    private static void chooseTls(Map<String, String> keywords) {
        String roots = keywords.get("sslrootcert");
        if ("true".equals(keywords.get("ssl"))) {
            // Without sslmode the driver takes ssl=true for verify-full, and libpq for require. The stricter holds.
            keywords.putIfAbsent("sslmode", "verify-full");
        }
        String mode = keywords.getOrDefault("sslmode", "prefer");
        if (LibpqTls.SYSTEM.equals(roots)) {
            if (mode.equals("disable")) {
                throw new IllegalArgumentException("has sslrootcert=system, which needs sslmode=verify-full.");
            }
            // Anyone can get a public authority's certificate for some name, so only checking the name proves anything.
            keywords.put("sslmode", "verify-full");
        } else if (roots != null && mode.equals("require") && Files.exists(Path.of(roots))) {
            keywords.put("sslmode", "verify-ca");
        } else if (roots == null && mode.equals("verify-full") && !Files.exists(LibpqTls.userFile("root.crt"))) {
            // libpq would refuse, but this is the URL that hosting services hand out.
            keywords.put("sslrootcert", LibpqTls.SYSTEM);
        }
        if (LibpqTls.SYSTEM.equals(keywords.get("sslrootcert")) || keywords.containsKey("sslkey")) {
            keywords.putIfAbsent("sslfactory", LibpqTls.class.getName());
        }
    }

    private static String translate(String key, String value, Map<String, String> values) {
        String translated = values.isEmpty() ? value : values.get(value);
        if (translated == null) {
            throw new IllegalArgumentException(
                    "must have as its " + key + " one of " + String.join(", ", new TreeSet<>(values.keySet())) + ".");
        }
        return translated;
    }

    private static Counterpart sameValues(String property, String... values) {
        return new Counterpart(property, List.of(values).stream().collect(Collectors.toMap(v -> v, v -> v)));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("\\?.*", "");
    }
}
