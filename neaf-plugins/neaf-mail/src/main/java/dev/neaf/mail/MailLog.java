package dev.neaf.mail;

import jakarta.mail.internet.InternetAddress;
import java.lang.System.Logger.Level;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Logs mail readably in place of sending it. Each line is quoted, so that none can pass for a log line. */
final class MailLog implements Carrier {
    private final System.Logger log = System.getLogger("dev.neaf.mail");

    @Override
    public void deliver(Mail mail, InternetAddress sender) {
        Stream<Stream<String>> sections = Stream.of(
                Stream.of("From: " + sender.toUnicodeString()),
                mail.all(Mail.Address.class).stream()
                        .filter(part -> !part.header().equals("From"))
                        .map(part -> part.header() + ": " + part.address().toUnicodeString()),
                mail.all(Mail.Header.class).stream().map(part -> part.name() + ": " + part.value()),
                mail.all(Mail.Attachment.class).stream().map(part -> "Attached: " + part.fileName()),
                Stream.of(""),
                mail.content("plain").or(() -> mail.content("html")).orElse("").lines());
        log.log(
                Level.INFO,
                sections.flatMap(lines -> lines)
                        .map(line -> "\n  | " + Mail.oneLine(line))
                        .collect(Collectors.joining("", "Mail, logged and not sent:", "")));
    }
}
