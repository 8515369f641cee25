package dev.neaf.core.logging;

import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The SLF4J provider of last resort. It is no registered service, so that it never competes with the app's. */
public final class StderrProvider implements SLF4JServiceProvider, ILoggerFactory {
    private final AtomicReference<Level> level = new AtomicReference<>(Level.WARN);
    private final IMarkerFactory markers = new BasicMarkerFactory();
    private final MDCAdapter mdc = new NOPMDCAdapter();

    /** Creates a provider that shows warnings and errors. */
    public StderrProvider() {}

    void level(Level lowest) {
        level.set(lowest);
    }

    @Override
    public Logger getLogger(String name) {
        return new StderrLogger(name, level);
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return this;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return mdc;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}
}
