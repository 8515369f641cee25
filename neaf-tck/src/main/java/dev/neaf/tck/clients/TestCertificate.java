package dev.neaf.tck.clients;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate for {@code localhost} and 127.0.0.1, made by the JDK's keytool once for each JVM. */
public final class TestCertificate {
    /** The password of the key store and of its key. */
    public static final String PASSWORD = "not-a-secret";

    private static final String ALIAS = "localhost";

    private final Path folder;
    private final SSLContext context;

    private TestCertificate() throws IOException, GeneralSecurityException, InterruptedException {
        folder = Files.createTempDirectory("neaf-certificate");
        for (Path path : new Path[] {folder, keyStore(), certificatePem(), keyPem()}) {
            path.toFile().deleteOnExit();
        }
        runKeytool();
        KeyStore store = KeyStore.getInstance("PKCS12");
        try (InputStream in = Files.newInputStream(keyStore())) {
            store.load(in, PASSWORD.toCharArray());
        }
        writePem(certificatePem(), "CERTIFICATE", store.getCertificate(ALIAS).getEncoded());
        writePem(
                keyPem(),
                "PRIVATE KEY",
                store.getKey(ALIAS, PASSWORD.toCharArray()).getEncoded());

        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    }

    /** Returns the certificate, making it on first use. Its files are deleted when the JVM ends. */
    public static TestCertificate get() {
        return Once.CERTIFICATE;
    }

    /** Returns a context that presents this certificate and trusts it alone, so it suits servers and clients. */
    public SSLContext context() {
        return context;
    }

    /** Returns the PKCS #12 key store. */
    public Path keyStore() {
        return folder.resolve("store.p12");
    }

    /** Returns the certificate as a PEM file. */
    public Path certificatePem() {
        return folder.resolve("certificate.pem");
    }

    /** Returns the private key as an unencrypted PKCS #8 PEM file. */
    public Path keyPem() {
        return folder.resolve("key.pem");
    }

    private void runKeytool() throws IOException, InterruptedException {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        ALIAS,
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=dns:localhost,ip:127.0.0.1",
                        "-storetype",
                        "PKCS12",
                        "-storepass",
                        PASSWORD,
                        "-keystore",
                        keyStore().toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool failed: " + output);
        }
    }

    private static void writePem(Path file, String label, byte[] der) throws IOException {
        String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        Files.writeString(file, "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n");
    }

    private static final class Once {
        static final TestCertificate CERTIFICATE = make();

        private static TestCertificate make() {
            try {
                return new TestCertificate();
            } catch (IOException | GeneralSecurityException | InterruptedException e) {
                throw new IllegalStateException("Cannot make a test certificate", e);
            }
        }
    }
}
