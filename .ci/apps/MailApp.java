package app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.neaf.*;
import dev.neaf.mail.Mail;
import dev.neaf.mail.Mailer;
import java.io.*;
import java.net.*;
import java.util.Map;
import java.util.concurrent.FutureTask;

/** Sends mail by SMTP to a listener of its own, and answers with what arrived. */
public class MailApp {
    public static void main(String[] args) throws IOException {
        try (ServerSocket smtp = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            FutureTask<String> arrived = new FutureTask<>(() -> receive(smtp));
            new Thread(arrived).start();

            App app = App.create(args);
            app.set(
                    "plugins.mail",
                    Map.of("from", "desk@example.org", "host", "127.0.0.1", "port", smtp.getLocalPort()));
            app.get("/", req -> {
                Mailer.of(req)
                        .send(Mail.of("ann@example.org", "Welcome")
                                .text("Ready")
                                .html("<b>Ready</b>")
                                .attach("card.txt", "text/plain", new byte[] {'4', '2'}));
                return Reply.text(arrived.get());
            });
            app.run();
        }
    }

    private static String receive(ServerSocket smtp) throws IOException {
        try (Socket client = smtp.accept()) {
            var in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            var out = new PrintStream(client.getOutputStream(), true, UTF_8);
            StringBuilder message = new StringBuilder();
            out.print("220 Ready\r\n");
            for (String command; (command = in.readLine()) != null; out.print("250 OK\r\n")) {
                if (command.equals("DATA")) {
                    out.print("354 Go on\r\n");
                    in.lines().takeWhile(line -> !line.equals(".")).forEach(line -> message.append(line + "\n"));
                }
            }
            return message.toString();
        }
    }
}
