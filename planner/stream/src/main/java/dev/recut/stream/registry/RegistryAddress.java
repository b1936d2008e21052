package dev.recut.stream.registry;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * How another Schema Registry is reached.
 *
 * @param authorization the value of that header
 * @param authorities a PEM file of the certificates to trust, in place of the JVM's
 */
public record RegistryAddress(
        URI url, @Nullable String authorization, @Nullable Path authorities) {
    HttpClient client() throws IOException {
        HttpClient.Builder client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        if (authorities == null) {
            return client.build();
        }
        try (InputStream file = Files.newInputStream(authorities)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(file)) {
                trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            return client.sslContext(tls).build();
        } catch (GeneralSecurityException | IOException unreadable) {
            throw new IOException(
                    "--schema-registry-ca: " + authorities + " cannot be read as certificates. Name a PEM file.",
                    unreadable);
        }
    }

    /** Leaves out the credentials. */
    @Override
    public String toString() {
        return url.toString();
    }
}
