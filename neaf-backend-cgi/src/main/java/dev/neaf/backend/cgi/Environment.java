package dev.neaf.backend.cgi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The process's environment as bytes, one Latin-1 character each. */
final class Environment {
    private Environment() {}

    static List<Map.Entry<String, String>> read() {
        List<Map.Entry<String, String>> variables = new ArrayList<>();
        try {
            // The JDK decodes by the locale, and a web server sets none, so System.getenv loses all but ASCII.
            for (String variable :
                    Files.readString(Path.of("/proc/self/environ"), ISO_8859_1).split("\0", -1)) {
                int equals = variable.indexOf('=');
                if (equals > 0) {
                    variables.add(Map.entry(variable.substring(0, equals), variable.substring(equals + 1)));
                }
            }
        } catch (IOException notLinux) {
            System.getenv()
                    .forEach((name, value) ->
                            variables.add(Map.entry(name, new String(value.getBytes(UTF_8), ISO_8859_1))));
        }
        return variables;
    }
}
