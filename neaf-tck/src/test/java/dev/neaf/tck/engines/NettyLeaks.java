package dev.neaf.tck.engines;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.ResourceLeakDetector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a test class under Netty's paranoid leak detection, and fails it if a buffer was dropped unreleased. */
public final class NettyLeaks implements BeforeAllCallback, AfterAllCallback {
    private final List<String> leaks = new CopyOnWriteArrayList<>();
    private final ResourceLeakDetector.Level usual = ResourceLeakDetector.getLevel();

    @Override
    public void beforeAll(ExtensionContext context) {
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
        ByteBufUtil.setLeakListener((type, records) -> leaks.add(records));
    }

    @Override
    public void afterAll(ExtensionContext context) throws InterruptedException {
        try {
            // Leaks show only after a collection. Two made on purpose, in turn, prove that a whole one was reported.
            leakOnPurpose("canary one of " + context.getDisplayName());
            leakOnPurpose("canary two of " + context.getDisplayName());
            assertThat(leaks).filteredOn(records -> !records.contains("canary")).isEmpty();
        } finally {
            ByteBufUtil.setLeakListener(null);
            ResourceLeakDetector.setLevel(usual);
        }
    }

    private void leakOnPurpose(String mark) throws InterruptedException {
        ByteBufAllocator.DEFAULT.directBuffer(1).touch(mark);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (leaks.stream().noneMatch(records -> records.contains(mark))) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to detect a leak")
                    .isPositive();
            System.gc();
            Thread.sleep(10);
            ByteBufAllocator.DEFAULT.directBuffer(1).release();
        }
    }
}
