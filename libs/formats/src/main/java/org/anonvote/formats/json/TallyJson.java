package org.anonvote.formats.json;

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

    public static Json of(Tally tally) {
        return Json.list(tally.counts(), Json::of);
    }

    /** A list of the entries that {@code entries} hands out one by one. */
    public static Json entries(Consumer<BiConsumer<Tally, BigFraction>> entries) {
        return Json.streamed(list -> entries.accept((tally, probability) -> list.accept(
                Json.object(out -> out.put("tally", of(tally)).put("probability", Json.exact(probability))))));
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
