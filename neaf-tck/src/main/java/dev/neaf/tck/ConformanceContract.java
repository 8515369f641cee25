package dev.neaf.tck;

import dev.neaf.Server;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs every HTTP case against the {@link ReferenceApp} on one backend, over a socket. A backend's tests extend it,
 * beside the engine contract, with {@code neaf-core} and {@code neaf-views} present at run time.
 */
public abstract class ConformanceContract {
    /** For subclasses. */
    protected ConformanceContract() {}

    /** Returns the backend's name, as {@code --backend} takes it. */
    protected abstract String backend();

    @TestFactory
    Stream<DynamicTest> cases() {
        Server server =
                ReferenceApp.create().set("backend", backend()).set("port", 0).start();
        return HttpCase.all().stream()
                .map(each -> DynamicTest.dynamicTest(backend() + " " + each.title(), () -> each.run(server.port())))
                .onClose(server::close);
    }
}
