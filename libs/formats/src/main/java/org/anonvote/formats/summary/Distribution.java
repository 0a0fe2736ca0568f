package org.anonvote.formats.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.anonvote.formats.json.Json;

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

    void writeFields(JsonGenerator json, boolean brief) throws IOException {
        statistic.writeFields(json);
        if (brief) {
            return;
        }
        lowest.writeFirst(json, "minAt");
        highest.writeFirst(json, "maxAt");
        if (statistic.count() == 0) {
            json.writeNullField("quantiles");
            json.writeNullField("interval95");
            json.writeNullField("quantileError");
        } else {
            writeQuantiles(json);
        }
        if (histogram.isPresent()) {
            json.writeArrayFieldStart("histogram");
            if (statistic.count() > 0) {
                histogram.get().writeBins(json, statistic.min(), statistic.max());
            }
            json.writeEndArray();
        }
    }

    private void writeQuantiles(JsonGenerator json) throws IOException {
        double error = 0;
        json.writeObjectFieldStart("quantiles");
        for (int percent : PERCENTS) {
            error = Math.max(error, writeQuantile(json, (percent < 10 ? "p0" : "p") + percent, 10 * percent));
        }
        json.writeEndObject();
        json.writeObjectFieldStart("interval95");
        error = Math.max(error, writeQuantile(json, "from", 25));
        error = Math.max(error, writeQuantile(json, "to", 975));
        json.writeEndObject();
        Json.number(json, "quantileError", error);
    }

    /** Returns how far the true one may be from it. */
    private double writeQuantile(JsonGenerator json, String field, int perMille) throws IOException {
        Ranks.Interval bucket = ranks.at((statistic.count() * perMille + 999) / 1000);
        double low = Math.max(bucket.low(), statistic.min());
        double high = Math.min(bucket.high(), statistic.max());
        double middle = low + (high - low) / 2;
        Json.number(json, field, middle);
        return Math.max(middle - low, high - middle);
    }

    private Buckets buckets() {
        if (ranks instanceof Buckets buckets) {
            return buckets;
        }
        throw new IllegalStateException("An exact distribution is never stored");
    }
}
