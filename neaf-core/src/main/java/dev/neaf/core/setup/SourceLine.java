package dev.neaf.core.setup;

import dev.neaf.App;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import java.util.Optional;

/** Finds the app's own code on the stack, for messages that say where something was described. */
public final class SourceLine {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private SourceLine() {}

    /** Returns the innermost call from outside Neaf, as {@code File.java:line}. */
    public static String ofCaller() {
        return frame().map(frame -> Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()) + ":"
                        + frame.getLineNumber())
                .orElse("an unknown place");
    }

    /** Returns the class that made that call. */
    public static Class<?> callerClass() {
        return frame().<Class<?>>map(StackFrame::getDeclaringClass).orElse(App.class);
    }

    /** Returns whether that call was made by a method named {@code main}. */
    static boolean callerIsMain() {
        return frame().filter(frame -> frame.getMethodName().equals("main")).isPresent();
    }

    private static Optional<StackFrame> frame() {
        return WALKER.walk(frames ->
                frames.filter(frame -> isOutside(frame.getDeclaringClass())).findFirst());
    }

    private static boolean isOutside(Class<?> type) {
        String name = type.getPackageName();
        boolean isNeaf = name.equals("dev.neaf") || name.equals("dev.neaf.core") || name.startsWith("dev.neaf.core.");
        return !isNeaf && !name.startsWith("java.");
    }
}
