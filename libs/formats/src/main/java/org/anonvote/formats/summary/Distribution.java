package org.anonvote.formats.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.anonvote.formats.json.Json;

/** All that a summary says of one ratio. */
final class Distribution {
    private static final int[] PERCENTS = {1, 5, 25, 50, 75, 95, 99};

    private final Statistic statistic = new Statistic();
    private final Extreme.Leaders lowest = Extreme.Leaders.lowest();
    private final Extreme.Leaders highest = Extreme.Leaders.highest(1);
    private final Histogram histogram = new Histogram();
    private final Ranks ranks;

    Distribution(Precision precision) {
        ranks = precision.ranks();
    }

    void add(Extreme mark) {
        statistic.add(mark.value());
        lowest.add(mark);
        highest.add(mark);
        histogram.add(mark.value());
        ranks.add(mark.value());
    }

    /** Adds what {@link #pack} wrote. */
    void add(Packed.In in) {
        statistic.add(in);
        lowest.add(in);
        highest.add(in);
        histogram.add(in);
        buckets().add(in);
    }

    void pack(Packed.Out out) {
        statistic.pack(out);
        lowest.pack(out);
        highest.pack(out);
        histogram.pack(out);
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
            json.writeNullField("quantileError");
            json.writeArrayFieldStart("histogram");
        } else {
            writeQuantiles(json);
            json.writeArrayFieldStart("histogram");
            histogram.writeBins(json, statistic.min(), statistic.max());
        }
        json.writeEndArray();
    }

    private void writeQuantiles(JsonGenerator json) throws IOException {
        double error = 0;
        json.writeObjectFieldStart("quantiles");
        for (int percent : PERCENTS) {
            Ranks.Interval bucket = ranks.at((statistic.count() * percent + 99) / 100);
            double low = Math.max(bucket.low(), statistic.min());
            double high = Math.min(bucket.high(), statistic.max());
            double middle = low + (high - low) / 2;
            error = Math.max(error, Math.max(middle - low, high - middle));
            Json.number(json, (percent < 10 ? "p0" : "p") + percent, middle);
        }
        json.writeEndObject();
        Json.number(json, "quantileError", error);
    }

    private Buckets buckets() {
        if (ranks instanceof Buckets buckets) {
            return buckets;
        }
        throw new IllegalStateException("An exact distribution is never stored");
    }
}
