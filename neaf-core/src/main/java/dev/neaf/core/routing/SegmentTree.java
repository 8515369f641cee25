package dev.neaf.core.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a table to the few endpoints that a path can match, one segment at a time. Each node has a hash of literal
 * segments and one branch for any segment, so the work depends on the path and not on the size of the table.
 */
final class SegmentTree {
    private static final Endpoint[] NONE = {};
    private static final Comparator<Endpoint> BY_RANK = Comparator.comparingInt(endpoint -> endpoint.rank);

    private final String segment;
    private final int hash;

    /** The literal branches, by open addressing, so that a segment is looked up without being cut from the path. */
    private final @Nullable SegmentTree[] literals;

    private final @Nullable SegmentTree variable;

    /** For a path that goes on: the endpoints here that may take more segments. */
    private final Endpoint[] passing;

    /** For a path that ends here: all endpoints here. */
    private final Endpoint[] ending;

    static SegmentTree of(List<Endpoint> endpoints) {
        List<Endpoint> ranked = new ArrayList<>(endpoints);
        ranked.sort(BY_RANK);
        return new SegmentTree("", 0, ranked);
    }

    private SegmentTree(String segment, int depth, List<Endpoint> endpoints) {
        this.segment = segment;
        this.hash = segment.hashCode();
        Map<@Nullable String, List<Endpoint>> below = new LinkedHashMap<>();
        List<Endpoint> here = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            List<@Nullable String> steps = endpoint.row.outline.steps;
            if (steps.size() == depth) {
                here.add(endpoint);
            } else {
                below.computeIfAbsent(steps.get(depth), step -> new ArrayList<>())
                        .add(endpoint);
            }
        }
        ending = here.toArray(NONE);
        here.removeIf(endpoint -> endpoint.row.outline.isClosed);
        passing = here.toArray(NONE);
        List<Endpoint> varying = below.remove(null);
        variable = varying == null ? null : new SegmentTree("", depth + 1, varying);
        literals = new SegmentTree[Integer.highestOneBit(below.size()) * 4];
        for (Map.Entry<@Nullable String, List<Endpoint>> entry : below.entrySet()) {
            SegmentTree child = new SegmentTree(String.valueOf(entry.getKey()), depth + 1, entry.getValue());
            int slot = slot(child.hash);
            while (literals[slot] != null) {
                slot = (slot + 1) & (literals.length - 1);
            }
            literals[slot] = child;
        }
    }

    /** Returns, in the order of running, the endpoints whose leading segments fit. The array is not to be changed. */
    Endpoint[] find(CanonicalPath path) {
        return collect(path.key(), 0, path.length(), NONE);
    }

    private Endpoint[] collect(String key, int from, int length, Endpoint[] before) {
        Endpoint[] found = before;
        SegmentTree node = this;
        int at = from;
        while (at < length) {
            found = merge(found, node.passing);
            int start = at + 1;
            int segmentHash = 0;
            for (at = start; at < length && key.charAt(at) != '/'; at++) {
                segmentHash = 31 * segmentHash + key.charAt(at);
            }
            SegmentTree literal = node.literal(key, start, at, segmentHash);
            SegmentTree other = node.variable;
            if (literal != null) {
                found = other == null ? found : other.collect(key, at, length, found);
                node = literal;
            } else if (other != null) {
                node = other;
            } else {
                return found;
            }
        }
        return merge(found, node.ending);
    }

    private @Nullable SegmentTree literal(String key, int start, int end, int segmentHash) {
        if (literals.length == 0) {
            return null;
        }
        for (int slot = slot(segmentHash); ; slot = (slot + 1) & (literals.length - 1)) {
            SegmentTree child = literals[slot];
            if (child == null
                    || (child.hash == segmentHash
                            && child.segment.length() == end - start
                            && key.startsWith(child.segment, start))) {
                return child;
            }
        }
    }

    /** Scatters the hash, since names like r1, r2, r3 would otherwise fill one long run of slots. */
    private int slot(int segmentHash) {
        return (segmentHash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(literals.length - 1);
    }

    private static Endpoint[] merge(Endpoint[] some, Endpoint[] others) {
        if (some.length == 0 || others.length == 0) {
            return some.length == 0 ? others : some;
        }
        Endpoint[] all = Arrays.copyOf(some, some.length + others.length);
        System.arraycopy(others, 0, all, some.length, others.length);
        Arrays.sort(all, BY_RANK);
        return all;
    }
}
