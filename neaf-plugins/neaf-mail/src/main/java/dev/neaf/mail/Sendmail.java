package dev.neaf.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** Hands mail to the machine's sendmail program, without a shell. */
final class Sendmail implements Carrier {
    private final Session session = Session.getInstance(new Properties());
    private final Path program;
    private final Duration timeout;

    Sendmail(Config own, Duration timeout) {
        this.timeout = timeout;
        program = Path.of(own.get(Field.of("program", Rule.text().trim()).orElse("/usr/sbin/sendmail")));
        if (!Files.isExecutable(program)) {
            throw new IllegalStateException(program + " cannot be run. Check the setting plugins.mail.program.");
        }
    }

    @Override
    public void deliver(Mail mail, InternetAddress sender) throws MessagingException, IOException {
        MimeMessage message = Mime.of(mail, sender, session);
        // -i keeps a lone dot from ending the message, and -- keeps an address from being an option.
        List<String> command = new ArrayList<>(List.of(program.toString(), "-i", "-f", sender.getAddress(), "--"));
        for (Address recipient : message.getAllRecipients()) {
            command.add(((InternetAddress) recipient).getAddress());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        message.writeTo(bytes, new String[] {"Bcc"});
        // A file, since writing to the pipe of a stuck program could not be timed out.
        Path input = Files.createTempFile("neaf-mail", ".eml");
        try {
            Files.writeString(input, bytes.toString(ISO_8859_1).replace("\r\n", "\n"), ISO_8859_1);
            await(new ProcessBuilder(command)
                    .redirectInput(input.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start());
        } finally {
            Files.deleteIfExists(input);
        }
    }

    private void await(Process process) throws IOException {
        try {
            if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IOException(program + " took longer than plugins.mail.timeout");
            }
            if (process.exitValue() != 0) {
                throw new IOException(program + " ended with status " + process.exitValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while " + program + " ran");
        } finally {
            process.destroyForcibly();
        }
    }
}
