package org.anonvote.formats.summary;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;

/** All that a summary says of one welfare level or ratio. */
final class Distribution {
    private static final int[] PERCENTS = {1, 5, 25, 50, 75, 95, 99};

    private final Statistic statistic = new Statistic();
    private final Extreme.Leaders lowest = Extreme.Leaders.lowest();
    private final Extreme.Leaders highest = Extreme.Leaders.highest(1);
    private final Optional<Histogram> histogram;
    private final Ranks ranks;

    /** @param isRatio only ratios have a histogram: welfare has no scale on which its edges could be fixed */
    Distribution(Precision precision, boolean isRatio) {
        histogram = isRatio ? Optional.of(new Histogram()) : Optional.empty();
        ranks = precision.ranks();
    }

    void add(Extreme mark) {
        statistic.add(mark.value());
        lowest.add(mark);
        highest.add(mark);
        histogram.ifPresent(bins -> bins.add(mark.value()));
        ranks.add(mark.value());
    }

    /** Adds what {@link #pack} wrote. */
    void add(Packed.In in) {
        statistic.add(in);
        lowest.add(in);
        highest.add(in);
        histogram.ifPresent(bins -> bins.add(in));
        buckets().add(in);
    }

    void pack(Packed.Out out) {
        statistic.pack(out);
        lowest.pack(out);
        highest.pack(out);
        histogram.ifPresent(bins -> bins.pack(out));
        buckets().pack(out);
    }

    void writeFields(JsonFields out, boolean brief) {
        out.put("count", statistic.count())
                .put("mean", statistic.mean())
                .put("min", statistic.min())
                .put("max", statistic.max());
        if (brief) {
            return;
        }
        out.put("minAt", lowest.firstPlace()).put("maxAt", highest.firstPlace());
        if (statistic.count() == 0) {
            out.put("quantiles", Json.NULL).put("interval95", Json.NULL).put("quantileError", Json.NULL);
        } else {
            writeQuantiles(out);
        }
        histogram.ifPresent(bins -> out.put("histogram", bins.between(statistic)));
    }

    private void writeQuantiles(JsonFields out) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        out.object("quantiles", all -> {
            for (int percent : PERCENTS) {
                all.put((percent < 10 ? "p0" : "p") + percent, quantile(10 * percent, errors));
            }
        });
        out.object("interval95", ends -> ends.put("from", quantile(25, errors)).put("to", quantile(975, errors)));
        out.put("quantileError", errors.getMax());
    }

    /** @param error is told how far the true one may be from it */
    private double quantile(int perMille, DoubleConsumer error) {
        Ranks.ValueSpan bucket = ranks.at(Ranks.of(perMille, statistic.count()));
        double low = Math.max(bucket.low(), statistic.min());
        double high = Math.min(bucket.high(), statistic.max());
        double middle = low + (high - low) / 2;
        error.accept(Math.max(middle - low, high - middle));
        return middle;
    }

    private Buckets buckets() {
        if (ranks instanceof Buckets buckets) {
            return buckets;
        }
        throw new IllegalStateException("An exact distribution is never stored");
    }
}
