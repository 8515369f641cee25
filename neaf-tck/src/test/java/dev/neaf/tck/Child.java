package dev.neaf.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test starts, reads and ends. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final Path log;

    private Child(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    /** Starts a program in a folder, which also gets its output. */
    public static Child start(Path folder, Map<String, String> variables, List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(variables);
        return new Child(builder.start(), log);
    }

    /** Returns the command for a JVM with the tests' class path; options, the main class and its arguments follow. */
    public static List<String> java(String... rest) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(rest));
        return command;
    }

    /** Returns a loopback port that was free just now. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Repeats a check for up to a minute, until it holds. */
    public static void eventually(String what, Callable<Boolean> check) throws Exception {
        long deadline = System.nanoTime() + SECONDS.toNanos(60);
        while (!check.call()) {
            assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
            Thread.sleep(25);
        }
    }

    /** Waits for output that matches a pattern, and returns the match. */
    public Matcher await(String pattern) throws Exception {
        Matcher matcher = Pattern.compile(pattern).matcher("");
        eventually(pattern, () -> !process.isAlive() || matcher.reset(output()).find());
        assertThat(matcher.reset(output()).find()).as(output()).isTrue();
        return matcher;
    }

    /** Waits until a Neaf app says that it serves, and returns its port. */
    public int port() throws Exception {
        return Integer.parseInt(
                await("Listening on https?://127\\.0\\.0\\.1:(\\d+) ").group(1));
    }

    /** Returns what it has printed. */
    public String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Waits for the end, and returns the status. */
    public int exitStatus() throws IOException, InterruptedException {
        assertThat(process.waitFor(100, SECONDS)).as(output()).isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.destroy();
    }

    /** Sends SIGKILL, and waits. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Ends it, gently if it takes the hint. */
    @Override
    public void close() {
        terminate();
        process.onExit().completeOnTimeout(process, 20, SECONDS).join();
        kill();
    }
}
