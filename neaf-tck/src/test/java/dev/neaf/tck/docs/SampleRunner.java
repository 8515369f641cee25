package dev.neaf.tck.docs;

import java.lang.reflect.InvocationTargetException;

/** Runs the {@code main} of each class named, and counts those that end well. */
public final class SampleRunner {
    private SampleRunner() {}

    public static void main(String[] classNames) throws ReflectiveOperationException {
        int passed = 0;
        for (String name : classNames) {
            try {
                Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[] {"--list"});
                passed++;
            } catch (InvocationTargetException e) {
                System.out.println("FAILED " + name + ": " + e.getCause());
            }
        }
        System.out.println(passed + " samples ran");
    }
}
