package dev.neaf.mail;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;

/** Hands mail to an SMTP server, on a connection for each message. */
final class Smtp implements Carrier {
    private static final Set<String> THIS_MACHINE = Set.of("localhost", "127.0.0.1", "::1");

    private final Session session;
    private final Optional<String> user;
    private final Optional<String> password;

    Smtp(Config own, Duration timeout) {
        String host = own.get(Field.of("host", Rule.text().trim()).orElse("localhost"));
        String tls = own.get(Field.of("tls", Rule.oneOf("starttls", "implicit", "none"))
                .orElse(THIS_MACHINE.contains(host) ? "none" : "starttls"));
        int usualPort = tls.equals("implicit") ? 465 : tls.equals("starttls") ? 587 : 25;
        int port = own.get(Field.of("port", Rule.integer().range(1, 65_535)).orElse(usualPort));
        user = own.get(Field.of("user", Rule.text()).optional());
        password = own.get(Field.of("password", Rule.text()).optional());
        if (user.isPresent() != password.isPresent()) {
            // Jakarta Mail would quietly send without signing in.
            throw new IllegalStateException("Set both plugins.mail.user and plugins.mail.password, or neither");
        }

        Properties properties = new Properties();
        properties.setProperty("mail.smtp.host", host);
        properties.setProperty("mail.smtp.port", String.valueOf(port));
        properties.setProperty("mail.smtp.ssl.enable", String.valueOf(tls.equals("implicit")));
        properties.setProperty("mail.smtp.starttls.enable", String.valueOf(tls.equals("starttls")));
        properties.setProperty("mail.smtp.starttls.required", String.valueOf(tls.equals("starttls")));
        properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        for (String name : new String[] {"connectiontimeout", "timeout", "writetimeout"}) {
            properties.setProperty("mail.smtp." + name, String.valueOf(timeout.toMillis()));
        }
        session = Session.getInstance(properties);
    }

    @Override
    public void deliver(Mail mail, InternetAddress sender) throws MessagingException, IOException {
        MimeMessage message = Mime.of(mail, sender, session);
        Transport transport = session.getTransport("smtp");
        try {
            transport.connect(user.orElse(null), password.orElse(null));
            transport.sendMessage(message, message.getAllRecipients());
        } finally {
            quit(transport);
        }
    }

    private static void quit(Transport transport) {
        try {
            transport.close();
        } catch (MessagingException ignored) {
            // The outcome is settled and the socket is closed. A failure now would have the caller send again.
        }
    }
}
