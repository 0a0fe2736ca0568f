package org.anonvote.formats.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;

/** One result's value of some figure. */
public record Extreme(double value, String batch, int index) {
    private static final Comparator<Extreme> FIRST =
            Comparator.comparing(Extreme::batch).thenComparingInt(Extreme::index);

    /** A gain has no double only if it overflows or is over 0, and NaN sorts above every number. */
    static Extreme gain(String batch, Headline row) {
        return new Extreme(row.figure(Figure.CARDINAL_OVER_ORDINAL), batch, row.index());
    }

    static Extreme unpack(Packed.In in) {
        return new Extreme(in.number(), in.text(), in.size());
    }

    void pack(Packed.Out out) {
        out.number(value);
        out.text(batch);
        out.count(index);
    }

    /** The few marks that lead in value. Among equals the first result leads, whenever it arrived. */
    static final class Leaders {
        private static final Comparator<Extreme> LOWEST =
                Comparator.comparingDouble(Extreme::value).thenComparing(FIRST);
        private static final Comparator<Extreme> HIGHEST =
                Comparator.comparingDouble(Extreme::value).reversed().thenComparing(FIRST);

        private final Comparator<Extreme> order;
        private final int places;
        private final List<Extreme> marks = new ArrayList<>(1);

        private Leaders(Comparator<Extreme> order, int places) {
            this.order = order;
            this.places = places;
        }

        static Leaders lowest() {
            return new Leaders(LOWEST, 1);
        }

        static Leaders highest(int places) {
            return new Leaders(HIGHEST, places);
        }

        void add(Extreme mark) {
            int place = marks.size();
            while (place > 0 && order.compare(mark, marks.get(place - 1)) < 0) {
                place--;
            }
            if (place < places) {
                marks.add(place, mark);
                marks.subList(Math.min(places, marks.size()), marks.size()).clear();
            }
        }

        /** Adds what {@link #pack} wrote. */
        void add(Packed.In in) {
            for (int left = in.size(); left > 0; left--) {
                add(unpack(in));
            }
        }

        void pack(Packed.Out out) {
            out.count(marks.size());
            marks.forEach(mark -> mark.pack(out));
        }

        List<Extreme> marks() {
            return Collections.unmodifiableList(marks);
        }

        Json firstPlace() {
            return marks.stream()
                    .findFirst()
                    .map(first ->
                            Json.object(out -> out.put("batch", first.batch).put("index", first.index)))
                    .orElse(Json.NULL);
        }
    }
}
