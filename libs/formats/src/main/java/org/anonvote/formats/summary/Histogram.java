package org.anonvote.formats.summary;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.Json;

/** Exact counts of ratios between fixed edges, so that any two histograms can be added, and laid over each other. */
final class Histogram {
    /** Each bin's lower edge. 0 and 1 stand twice: first for that value alone, then for the values just above. */
    private static final double[] EDGES = Stream.of(
                    DoubleStream.of(0),
                    IntStream.rangeClosed(0, 20).mapToDouble(i -> i / 20.0),
                    DoubleStream.of(1, 1.0001, 1.0002, 1.0005, 1.001, 1.002, 1.005, 1.01, 1.02, 1.05, 1.1, 1.2, 1.5),
                    DoubleStream.of(2, 3, 5, 10, 20, 50, 100, 200, 500, 1000))
            .flatMapToDouble(edges -> edges)
            .toArray();

    /** The least double of each bin. */
    private static final double[] LEAST = IntStream.range(0, EDGES.length)
            .mapToDouble(bin -> bin > 0 && EDGES[bin] == EDGES[bin - 1] ? Math.nextUp(EDGES[bin]) : EDGES[bin])
            .toArray();

    private final long[] counts = new long[EDGES.length];

    void add(double x) {
        counts[bin(x)]++;
    }

    /** Adds what {@link #pack} wrote. */
    void add(Packed.In in) {
        for (int bin = 0; bin < counts.length; bin++) {
            counts[bin] += in.count();
        }
    }

    void pack(Packed.Out out) {
        for (long count : counts) {
            out.count(count);
        }
    }

    /** The bins from that of the least value to that of the greatest. */
    Json between(Statistic values) {
        IntStream bins =
                values.count() == 0 ? IntStream.empty() : IntStream.rangeClosed(bin(values.min()), bin(values.max()));
        return Json.list(
                bins.boxed().toList(),
                bin -> Json.object(out -> out.put("from", EDGES[bin])
                        .put("to", bin + 1 < EDGES.length ? EDGES[bin + 1] : Double.POSITIVE_INFINITY)
                        .put("count", counts[bin])));
    }

    private static int bin(double x) {
        int found = Arrays.binarySearch(LEAST, x);
        return found >= 0 ? found : -found - 2;
    }
}
