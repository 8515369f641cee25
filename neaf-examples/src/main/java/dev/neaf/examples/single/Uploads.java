package dev.neaf.examples.single;

import dev.neaf.App;
import dev.neaf.Body;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Takes a file of up to 100 MiB and answers with its checksum, without holding it in memory. */
final class Uploads {
    private static final String PAGE = """
            <!doctype html>
            <title>Checksum</title>
            <form method="post" enctype="multipart/form-data">
              <label>File <input type="file" name="file"></label> <button>Send</button>
            </form>
            """;

    public static void main(String[] args) {
        describe(App.create(args)).run();
    }

    static App describe(App app) {
        app.get("/", req -> Reply.html(PAGE));
        app.post("/", req -> {
                    Body.Upload file = req.body().upload("file").orElseThrow(() -> new HttpError(422, "Choose a file"));
                    MessageDigest digest = MessageDigest.getInstance("SHA-256");
                    try (InputStream in = new DigestInputStream(file.stream(), digest)) {
                        in.transferTo(OutputStream.nullOutputStream());
                    }
                    return Reply.of("name", file.fileName(), "size", file.size())
                            .with("sha256", HexFormat.of().formatHex(digest.digest()));
                })
                .bodyLimit(100L << 20);
        return app;
    }
}
