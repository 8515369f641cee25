package dev.neaf.mail;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.net.IDN;

/** Reads one mail address, strictly. */
final class Addresses {
    private Addresses() {}

    /** Returns the address with its domain in ASCII and its name ready to encode. */
    static InternetAddress parse(String text) {
        try {
            InternetAddress given = new InternetAddress(Mail.oneLine(text), true);
            String address = given.getAddress();
            int at = address.lastIndexOf('@');
            if (given.isGroup() || at < 1 || !address.substring(0, at).matches("[\\w!#$%&'*+/=?^`{|}~.-]+")) {
                throw new AddressException("it needs a plain ASCII name before the @");
            }
            // The JDK follows IDNA 2003, which respells these four characters and so names someone else's domain.
            if (address.chars().anyMatch(c -> c == 0xDF || c == 0x3C2 || c == 0x200C || c == 0x200D)) {
                throw new AddressException("its domain must be given in the xn-- form");
            }
            String domain = IDN.toASCII(address.substring(at + 1), IDN.USE_STD3_ASCII_RULES);
            return new InternetAddress(address.substring(0, at + 1) + domain, given.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new IllegalArgumentException(
                    "\"" + Mail.oneLine(text) + "\" is not one mail address: " + e.getMessage(), e);
        }
    }
}
