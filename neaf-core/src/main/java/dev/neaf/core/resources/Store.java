package dev.neaf.core.resources;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One place that holds files. {@link Tree} has checked the names that it is given. */
interface Store {
    @Nullable
    Resource find(String name);

    /** Returns the names directly in a folder; none if it is not here. */
    default List<String> names(String folder) throws IOException {
        return List.of();
    }
}
