package dev.neaf.core.serving;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.neaf.core.setup.SetupError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads a certificate chain and its PKCS #8 key from PEM text. */
final class PemFiles {
    private PemFiles() {}

    static KeyStore toKeyStore(Path certificateFile, Path keyFile, char[] password)
            throws IOException, GeneralSecurityException {
        List<Certificate> chain = new ArrayList<>();
        for (byte[] block : blocks(certificateFile, "CERTIFICATE")) {
            chain.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
        }
        if (chain.isEmpty()) {
            throw new SetupError(certificateFile + " holds no PEM certificate. Check the setting tls.certificate.");
        }
        PublicKey publicKey = chain.get(0).getPublicKey();
        PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(keySpec(keyFile, password));
        if (!belongTogether(key, publicKey)) {
            throw new SetupError("The key in " + keyFile + " does not belong to the first certificate in "
                    + certificateFile + ". Check tls.key, and put the server's certificate before its chain.");
        }
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("server", key, password, chain.toArray(Certificate[]::new));
        return store;
    }

    private static PKCS8EncodedKeySpec keySpec(Path file, char[] password)
            throws IOException, GeneralSecurityException {
        List<byte[]> plain = blocks(file, "PRIVATE KEY");
        if (!plain.isEmpty()) {
            return new PKCS8EncodedKeySpec(plain.get(0));
        }
        List<byte[]> encrypted = blocks(file, "ENCRYPTED PRIVATE KEY");
        if (encrypted.isEmpty()) {
            throw new SetupError(file + " holds no PKCS #8 private key. If it has an older form, convert it with:"
                    + " openssl pkcs8 -topk8 -nocrypt -in " + file.getFileName());
        }
        EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(encrypted.get(0));
        // JDK 17 names only the scheme; the cipher is in its parameters.
        String cipher =
                info.getAlgName().equals("PBES2") ? info.getAlgParameters().toString() : info.getAlgName();
        Cipher decryption = Cipher.getInstance(cipher);
        decryption.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(cipher).generateSecret(new PBEKeySpec(password)),
                info.getAlgParameters());
        return info.getKeySpec(decryption);
    }

    /** A mismatch would otherwise show only as failed handshakes. */
    private static boolean belongTogether(PrivateKey key, PublicKey publicKey) throws GeneralSecurityException {
        String algorithm = switch (key.getAlgorithm()) {
            case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
            case "EC" -> "SHA256withECDSA";
            default -> key.getAlgorithm();
        };
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(key);
        signature.update(publicKey.getEncoded());
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        signature.update(publicKey.getEncoded());
        return signature.verify(signed);
    }

    private static List<byte[]> blocks(Path file, String label) throws IOException {
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
                .matcher(Files.readString(file, ISO_8859_1));
        return block.results()
                .map(found -> Base64.getMimeDecoder().decode(found.group(1)))
                .toList();
    }
}
