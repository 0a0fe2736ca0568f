package org.anonvote.formats.rule;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.text.Lines;
import org.anonvote.model.Fractions;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;

/** The tallies at which a solution's rule may reform. Both forms are streamed. */
public final class RuleTableDocument {
    private RuleTableDocument() {}

    /** {@code {"values": [...], "table": [{"tally": [...], "probability": "1"}, ...]}}. */
    public static Json json(Solution solution) {
        RuleTable table = RuleTable.of(solution).requireListable();
        return Json.object(
                out -> out.put("values", Json.list(solution.environment().values(), Json::exact))
                        .put("table", TallyJson.entries(table::forEachNonZero)));
    }

    /** A column of counts for each value, then the probability as a decimal and as a fraction. */
    public static Lines csv(Solution solution) {
        RuleTable table = RuleTable.of(solution).requireListable();
        List<BigFraction> values = solution.environment().values();
        return lines -> {
            lines.accept(cells(values, value -> "reports " + Fractions.text(value)) + ",probability,probabilityExact");
            table.forEachNonZero((tally, chance) -> lines.accept(cells(tally.counts(), String::valueOf) + ","
                    + chance.doubleValue() + "," + Fractions.text(chance)));
        };
    }

    private static <T> String cells(List<T> items, Function<T, String> cell) {
        return items.stream().map(cell).collect(Collectors.joining(","));
    }
}
