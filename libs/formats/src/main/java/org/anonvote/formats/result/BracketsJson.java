package org.anonvote.formats.result;

import java.util.Optional;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.formats.json.Node;
import org.anonvote.model.Interval;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A result's field {@code brackets}, which holds the levels that are null under {@code welfare}. */
final class BracketsJson {
    private static final String FIELD = "brackets";

    private BracketsJson() {}

    /** Writes nothing if no level has a bracket. */
    static void write(JsonFields result, Welfare welfare) {
        if (welfare.hasBrackets()) {
            result.object(
                    FIELD,
                    levels -> levels.optional(Figure.WEIGHTED.key(), welfare.weightedBracket(), Json::interval)
                            .optional(Figure.FIRST_BEST.key(), welfare.firstBestBracket(), Json::interval));
        }
    }

    static boolean isIn(Node result) {
        return result.find(FIELD).isPresent();
    }

    /** Reads all levels of a result, each from the field that has it. */
    static Welfare readWelfare(Node result) {
        Node levels = result.get("welfare");
        return new Welfare(
                ResultReader.exact(levels.get(Figure.ORDINAL.key())),
                ResultReader.exact(levels.get(Figure.CARDINAL.key())),
                levels.find(Figure.WEIGHTED.key()).map(ResultReader::exact).orElse(null),
                levels.find(Figure.FIRST_BEST.key()).map(ResultReader::exact).orElse(null),
                bracket(result, Figure.WEIGHTED),
                bracket(result, Figure.FIRST_BEST),
                levels.find("tailored").map(ResultReader::exact).orElse(null));
    }

    private static @Nullable Interval bracket(Node result, Figure level) {
        Optional<Node> given = result.find(FIELD).flatMap(levels -> levels.find(level.key()));
        return given.map(BracketsJson::interval).orElse(null);
    }

    private static Interval interval(Node ends) {
        BigFraction lower = ResultReader.exact(ends.get("lower"));
        BigFraction upper = ResultReader.exact(ends.get("upper"));
        return ends.placing(() -> new Interval(lower, upper));
    }
}
