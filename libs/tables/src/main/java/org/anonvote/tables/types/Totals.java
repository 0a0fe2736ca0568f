package org.anonvote.tables.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TotalNames;

/**
 * Tells one environment's types from its totals and subtotals. A total is named as one and adds up other rows. A row
 * with only one of those signs is refused, unless it has the name and is plainly too small.
 */
final class Totals {
    static final String ONLY_NUMBERS = "the row adds up other rows, as a total does, but is not named as one";
    static final String ONLY_NAME = "the row is named as a total, but its numbers do not show whether it is one";

    private static final String COPY = "the row repeats its neighbour, as the subtotal of one row does";
    private static final int MOST_LISTED = 10;

    private final List<RowNumbers> rows;
    private final List<RowNumbers> wholeTable;
    private final Set<RowNumbers> totals = new HashSet<>();
    private final List<List<RowNumbers>> summed = new ArrayList<>();
    private final SortedMap<Integer, String> doubts = new TreeMap<>();

    private Totals(List<RowNumbers> rows, List<RowNumbers> wholeTable) {
        this.rows = rows;
        this.wholeTable = wholeTable;
    }

    /**
     * The rows that are types.
     *
     * @param isSettled whether the user has said that a row is a type
     * @param wholeTable the types of all environments, for a grand total
     */
    static List<RowNumbers> without(
            List<RowNumbers> rows, Predicate<RowNumbers> isSettled, List<RowNumbers> wholeTable) {
        Totals sieve = new Totals(rows, wholeTable);
        List<RowNumbers> open = rows.stream().filter(isSettled.negate()).toList();
        // The smallest first, so that a firm called Total is a type by the time that the grand total needs it.
        List<RowNumbers> named = open.stream()
                .filter(RowNumbers::isNamedAsTotal)
                .sorted(Comparator.comparingDouble(RowNumbers::count)
                        .thenComparing(row -> row.type().length()))
                .toList();
        sieve.totals.addAll(named);
        named.forEach(sieve::judgeNamed);
        List<RowNumbers> types = sieve.types();
        open.stream().filter(row -> !row.isNamedAsTotal()).forEach(row -> sieve.judgeUnnamed(row, types));
        sieve.requireNoDoubt();
        return types;
    }

    static InvalidInputException refusal(TableRow row, String problem) {
        return new InvalidInputException(
                        "",
                        problem,
                        "If it is a total, remove it or put # at its start. If it is a type, add a column \"isTotal\" and write false there.")
                .at(row.place(), Words.quoted(row.cell(row.start())), null);
    }

    private List<RowNumbers> types() {
        return rows.stream().filter(row -> !totals.contains(row)).toList();
    }

    private void judgeNamed(RowNumbers row) {
        List<RowNumbers> types = types();
        List<RowNumbers> parts = row.addsUpAll(types) ? types : firstRun(row, types, row::addsUp);
        List<RowNumbers> copied =
                types.stream().filter(type -> row.addsUp(List.of(type))).toList();
        if (!parts.isEmpty()) {
            summed.add(parts);
            if (parts.size() < types.size() && !row.surelyAddsUp(parts)) {
                doubts.put(rows.indexOf(row), ONLY_NAME);
            }
            requireOneBreakdown(row, parts, types);
        } else if (copied.stream().noneMatch(type -> isSubtotalOfOne(row, type))
                && !(wholeTable.size() > 1 && row.addsUp(wholeTable))) {
            if (copied.isEmpty() && !row.resemblesTotalOf(types)) {
                totals.remove(row);
            } else if (!Double.isNaN(row.count())) {
                // Without a count it can be no type, so the resemblance is enough.
                doubts.put(rows.indexOf(row), ONLY_NAME);
            }
        }
    }

    /** A poll's table lists the same people by sex and again by age, under one total. */
    private void requireOneBreakdown(RowNumbers total, List<RowNumbers> parts, List<RowNumbers> types) {
        List<RowNumbers> again = totals.size() > 1
                ? List.of()
                : firstRun(
                        total, types.subList(types.indexOf(parts.get(0)) + parts.size(), types.size()), total::addsUp);
        if (!again.isEmpty()) {
            throw again.get(0)
                    .row()
                    .refusal(
                            again.get(0).row().start(),
                            "the rows from here on add up to the total of "
                                    + total.row().place() + ", as those from "
                                    + parts.get(0).row().place() + " do, so they may count the same people",
                            "Keep one set of rows. If all are types, remove the total, or write true under a column \"isTotal\".");
        }
    }

    /** Two firms may be alike, so a copy needs a third sign: its name, other totals, or nothing else to add up. */
    private boolean isSubtotalOfOne(RowNumbers row, RowNumbers type) {
        int below = rows.indexOf(row) - rows.indexOf(type);
        return TotalNames.extend(row.type(), type.type())
                || (Math.abs(below) == 1 && totals.size() > 1)
                || (below == 1 && rows.size() == 2);
    }

    private void judgeUnnamed(RowNumbers row, List<RowNumbers> types) {
        if (!row.isFilled()) {
            return;
        }
        int at = types.indexOf(row);
        int last = wholeTable.size() - 1;
        if (!firstRun(row, types.subList(0, at), row::looksLikeTotalOf).isEmpty()
                || !firstRun(row, types.subList(at + 1, types.size()), row::looksLikeTotalOf)
                        .isEmpty()
                || (last > 1 && wholeTable.get(last) == row && row.looksLikeTotalOf(wholeTable.subList(0, last)))) {
            doubts.put(rows.indexOf(row), ONLY_NUMBERS);
        } else if ((at > 0 && repeats(row, types.get(at - 1)))
                || (at + 1 < types.size() && repeats(row, types.get(at + 1)))) {
            doubts.put(rows.indexOf(row), COPY);
        }
    }

    /** Equal types are common. They are suspect by their names, or if the table has totals and none counts both. */
    private boolean repeats(RowNumbers row, RowNumbers neighbour) {
        return row.count() == neighbour.count()
                && row.addsUp(List.of(neighbour))
                && ((row.type().isEmpty() && !neighbour.type().isEmpty())
                        || TotalNames.extend(row.type(), neighbour.type())
                        || (!summed.isEmpty()
                                && summed.stream().noneMatch(run -> run.contains(row) && run.contains(neighbour))));
    }

    /** Two or more consecutive types that have the row's count and pass the test, or none. Without a count, it must stand beside them. */
    private static List<RowNumbers> firstRun(RowNumbers row, List<RowNumbers> types, Predicate<List<RowNumbers>> fits) {
        boolean uncounted = Double.isNaN(row.count());
        long above = types.stream()
                .filter(type -> type.row().line() < row.row().line())
                .count();
        for (int from = 0; from < types.size(); from++) {
            double agents = types.get(from).count();
            for (int to = from + 2; to <= types.size() && (uncounted || agents < row.count()); to++) {
                agents += types.get(to - 1).count();
                if ((uncounted ? from == above || to == above : agents == row.count())
                        && fits.test(types.subList(from, to))) {
                    return types.subList(from, to);
                }
            }
        }
        return List.of();
    }

    private void requireNoDoubt() {
        if (doubts.isEmpty()) {
            return;
        }
        String others = doubts.keySet().stream()
                .skip(1)
                .limit(MOST_LISTED)
                .map(at -> rows.get(at).row().place())
                .collect(Collectors.joining(", "));
        int first = doubts.firstKey();
        throw refusal(
                rows.get(first).row(),
                doubts.get(first) + (others.isEmpty() ? "" : " (also in doubt: " + others + ")"));
    }
}
