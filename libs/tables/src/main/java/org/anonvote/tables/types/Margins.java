package org.anonvote.tables.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.anonvote.tables.cells.TotalNames;

/**
 * Finds the totals that stand in the environment column, as "Oise Total" and "Grand Total" do in a pivot table. They add
 * up the environment above, the whole table, or one type in every environment.
 */
final class Margins {
    private static final int MOST_ROWS = 1_000;

    private final List<RowNumbers> types = new ArrayList<>();
    private boolean typesHaveNames;

    /** How well a row's numbers show it to be a total. */
    private enum Evidence {
        NONE,
        COPY,
        SUM
    }

    /** The whole table's types so far. In a long table the earlier ones are merged. */
    List<RowNumbers> types() {
        return types;
    }

    void addType(RowNumbers row) {
        if (types.size() == MOST_ROWS) {
            RowNumbers merged = RowNumbers.merged(types);
            types.clear();
            types.add(merged);
        }
        types.add(row);
        typesHaveNames |= !row.type().isEmpty();
    }

    /** Whether the rows are totals, and no environment. Refuses them if their name and their numbers conflict. */
    boolean areTotals(EnvironmentRows group, boolean isLast) {
        RowNumbers first = group.rows().get(0);
        boolean lone = group.rows().size() == 1 && first.type().isEmpty();
        if (!group.isNamedAsTotal()) {
            if (lone && (typesHaveNames || isLast) && first.isFilled() && evidence(group, first) == Evidence.SUM) {
                throw Totals.refusal(first.row(), Totals.ONLY_NUMBERS);
            }
            return false;
        }
        List<Evidence> evidence =
                group.rows().stream().map(row -> evidence(group, row)).toList();
        boolean someSum = evidence.contains(Evidence.SUM);
        boolean allFit = !evidence.contains(Evidence.NONE);
        if (someSum && allFit) {
            return true;
        }
        if (someSum || allFit || (typesHaveNames && first.type().isEmpty())) {
            RowNumbers weakest = group.rows().get(evidence.indexOf(Collections.min(evidence)));
            throw Totals.refusal(weakest.row(), Totals.ONLY_NAME);
        }
        return false;
    }

    private Evidence evidence(EnvironmentRows group, RowNumbers row) {
        List<RowNumbers> others = types.stream()
                .filter(type -> type != row && !(typesHaveNames && type.type().isEmpty()))
                .toList();
        if (!row.type().isEmpty() && !row.isNamedAsTotal()) {
            return evidence(
                    group,
                    row,
                    others.stream()
                            .filter(type -> type.type().equals(row.type()))
                            .toList());
        }
        EnvironmentRows.Above above = group.above(row);
        List<RowNumbers> plain =
                above.rows().stream().filter(type -> !type.isNamedAsTotal()).toList();
        Evidence best = Collections.max(
                List.of(evidence(group, row, others), evidence(group, row, plain), evidence(group, row, above.rows())));
        boolean thirdSign = TotalNames.extend(group.name(), above.name()) || (typesHaveNames && group.isNamedAsTotal());
        return best == Evidence.COPY && thirdSign ? Evidence.SUM : best;
    }

    private static Evidence evidence(EnvironmentRows group, RowNumbers row, List<RowNumbers> parts) {
        boolean addsUp =
                (group.isNamedAsTotal() || parts.size() == 1) ? row.addsUp(parts) : row.looksLikeTotalOf(parts);
        return !addsUp ? Evidence.NONE : parts.size() > 1 ? Evidence.SUM : Evidence.COPY;
    }
}
