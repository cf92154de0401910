package vergence.platform.libpq;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.PasswordCallback;
import org.jspecify.annotations.Nullable;
import org.postgresql.jdbc.SslMode;
import org.postgresql.ssl.LazyKeyManager;
import org.postgresql.ssl.NonValidatingFactory;
import org.postgresql.ssl.PKCS12KeyManager;
import org.postgresql.ssl.WrappedFactory;

/**
 * TLS with the two things of libpq's that the driver lacks: the system's authorities, and a client's key in any of
 * OpenSSL's plain PEM forms. The driver makes one by its name, and checks the host's name itself.
 */
public final class LibpqTls extends WrappedFactory {
    static final String SYSTEM = "system";

    /** Of Debian, Red Hat, and Alpine or macOS. A Java from elsewhere does not know an authority that was added there. */
    private static final List<String> SYSTEM_BUNDLES =
            List.of("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem");

    public LibpqTls(Properties settings) throws Exception {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(
                clientKey(settings),
                SslMode.of(settings).verifyCertificate()
                        ? trusting(authorities(settings))
                        : new TrustManager[] {new NonValidatingFactory.NonValidatingTM()},
                null);
        factory = context.getSocketFactory();
    }

    static Path userFile(String name) {
        return Path.of(System.getProperty("user.home"), ".postgresql", name);
    }

    private static List<Certificate> authorities(Properties settings) throws IOException, GeneralSecurityException {
        String roots = settings.getProperty("sslrootcert", userFile("root.crt").toString());
        if (!roots.equals(SYSTEM)) {
            return certificates(Path.of(roots));
        }
        String chosen = System.getenv("SSL_CERT_FILE");
        if (chosen != null && !chosen.isBlank()) {
            return certificates(Path.of(chosen));
        }
        List<Certificate> authorities = new ArrayList<>();
        for (TrustManager javas : trustManagers(null)) {
            authorities.addAll(List.of(((X509TrustManager) javas).getAcceptedIssuers()));
        }
        for (String bundle : SYSTEM_BUNDLES) {
            if (Files.isReadable(Path.of(bundle))) {
                authorities.addAll(certificates(Path.of(bundle)));
            }
        }
        return authorities;
    }

    private static List<Certificate> certificates(Path file) throws IOException, GeneralSecurityException {
        try (InputStream content = Files.newInputStream(file)) {
            return List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(content));
        }
    }

    private static TrustManager[] trusting(List<Certificate> authorities) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate authority : authorities) {
            store.setCertificateEntry("authority " + store.size(), authority);
        }
        return trustManagers(store);
    }

    private static TrustManager[] trustManagers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
        managers.init(store);
        return managers.getTrustManagers();
    }

    private static KeyManager[] clientKey(Properties settings) throws Exception {
        String key = settings.getProperty("sslkey");
        if (key == null) {
            return new KeyManager[0];
        }
        String certificate =
                settings.getProperty("sslcert", userFile("postgresql.crt").toString());
        String content = Files.readString(Path.of(key), StandardCharsets.ISO_8859_1);
        if (!content.contains("-----BEGIN")) {
            CallbackHandler password = asked -> ((PasswordCallback) asked[0])
                    .setPassword(settings.getProperty("sslpassword", "").toCharArray());
            return new KeyManager[] {
                key.endsWith(".p12") || key.endsWith(".pfx")
                        ? new PKCS12KeyManager(key, password)
                        : new LazyKeyManager(certificate, key, password, false)
            };
        }
        if (content.contains("ENCRYPTED")) {
            throw new GeneralSecurityException("The key " + key + " is encrypted PEM, which cannot be read."
                    + " Decrypt it with 'openssl pkey', or pack it with 'openssl pkcs12 -export -name user'.");
        }
        // Vert.x is needed only to read files.
        return new PemKeyCertOptions()
                .setKeyValue(Buffer.buffer(content))
                .setCertValue(Buffer.buffer(Files.readAllBytes(Path.of(certificate))))
                .getKeyManagerFactory(null)
                .getKeyManagers();
    }
}
