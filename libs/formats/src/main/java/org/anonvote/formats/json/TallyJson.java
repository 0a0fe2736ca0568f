package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;

/** Tallies, and lists of {@code {"tally": [0, 1, 0, 2], "probability": "1"}}. */
public final class TallyJson {
    private TallyJson() {}

    /** The field {@code tally}. */
    public static void write(JsonGenerator out, Tally tally) throws IOException {
        write(out, "tally", tally);
    }

    public static void write(JsonGenerator out, String field, Tally tally) throws IOException {
        out.writeArrayFieldStart(field);
        for (int count : tally.counts()) {
            out.writeNumber(count);
        }
        out.writeEndArray();
    }

    /** A list of the entries that {@code entries} hands out one by one. */
    public static void writeEntries(JsonGenerator out, String field, Consumer<BiConsumer<Tally, BigFraction>> entries)
            throws IOException {
        out.writeArrayFieldStart(field);
        try {
            entries.accept((tally, probability) -> {
                try {
                    out.writeStartObject();
                    write(out, tally);
                    out.writeStringField("probability", Json.exact(probability));
                    out.writeEndObject();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.writeEndArray();
    }

    public static Tally read(Node list, Environment environment) {
        List<Integer> counts = list.items(Node::integer);
        return list.placing(() -> new Tally(counts).requireIn(environment));
    }

    /** @param tallyOf the tally of one entry */
    public static Map<Tally, BigFraction> readEntries(Node list, Function<Node, Tally> tallyOf) {
        Map<Tally, BigFraction> entries = new HashMap<>();
        for (Node entry : list.items()) {
            Tally tally = tallyOf.apply(entry);
            Node number = entry.get("probability");
            BigFraction probability = number.fraction();
            if (probability.signum() < 0 || probability.compareTo(BigFraction.ONE) > 0) {
                throw number.refusal(
                        Words.excerpt(number.literal()) + " is not a probability", "Give a number from 0 to 1.");
            }
            if (entries.put(tally, probability) != null) {
                throw entry.refusal("this tally is listed twice", "List each tally once.");
            }
        }
        return entries;
    }
}
