package dev.neaf.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;

/** A way for mail to leave. */
interface Carrier {
    /** Returns once the next hop has taken the message. */
    void deliver(Mail mail, InternetAddress sender) throws MessagingException, IOException;
}
