package dev.neaf.tests.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Handler;
import java.util.concurrent.atomic.AtomicReference;

/** Shows what the developer is told when a reply cannot be made. */
final class Crashes {
    private Crashes() {}

    static String messageOf(App app, Handler handler) {
        AtomicReference<Throwable> crash = new AtomicReference<>();
        app.onError((request, failure) -> crash.set(failure));
        app.get("/crash", handler);
        assertThat(app.test().get("/crash").status()).isEqualTo(500);
        return crash.get().getMessage();
    }
}
