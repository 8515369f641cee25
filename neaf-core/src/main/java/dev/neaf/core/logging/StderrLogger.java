package dev.neaf.core.logging;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes each event to stderr as one line, with any stack trace indented below it. */
final class StderrLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;

    private final AtomicReference<Level> lowest;

    StderrLogger(String name, AtomicReference<Level> lowest) {
        this.name = name;
        this.lowest = lowest;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            @Nullable String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        String message = LogText.clean(name + ": " + MessageFormatter.basicArrayFormat(pattern, arguments));
        // One call, so that the lines of two threads do not mix.
        System.err.print(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + level + " " + message
                + System.lineSeparator() + (thrown == null ? "" : LogText.trace(thrown)));
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    public boolean isTraceEnabled() {
        return shows(Level.TRACE);
    }

    @Override
    public boolean isDebugEnabled() {
        return shows(Level.DEBUG);
    }

    @Override
    public boolean isInfoEnabled() {
        return shows(Level.INFO);
    }

    @Override
    public boolean isWarnEnabled() {
        return shows(Level.WARN);
    }

    @Override
    public boolean isErrorEnabled() {
        return shows(Level.ERROR);
    }

    private boolean shows(Level level) {
        Level limit = lowest.get();
        return limit != null && level.toInt() >= limit.toInt();
    }
}
