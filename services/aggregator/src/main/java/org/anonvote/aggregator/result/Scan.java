package org.anonvote.aggregator.result;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Selection.Range;
import org.jspecify.annotations.Nullable;

/**
 * Reads a selection's rows from a position on, at a cost that does not grow with the batch. The planner knows nothing
 * yet of a batch that is filling, so each statement leaves it one sensible plan: walk the index of the order, or sort
 * the few rows that some range holds.
 */
final class Scan {
    /** A range with at most this many rows is read whole, and sorted. */
    private static final int FEW = 5_000;

    private final Transaction transaction;
    private final long batch;
    private final Selection selection;
    private final Field order;

    /** Just after a row; its value is NaN among the rows that lack the field, which come last. */
    record Position(double value, int index) {
        static Position after(Row row, Selection selection) {
            return new Position(selection.order().value().applyAsDouble(row), row.index());
        }
    }

    Scan(Transaction transaction, long batch, Selection selection) {
        this.transaction = transaction;
        this.batch = batch;
        this.selection = selection;
        this.order = selection.order();
    }

    List<Row> next(@Nullable Position from, int limit) throws SQLException {
        List<Row> rows = new ArrayList<>();
        if (selection.outcomes().isEmpty()) {
            return rows;
        }
        // One snapshot, or a range found to be narrow could outgrow the bound before it is read.
        transaction.freeze();
        transaction.update("SET LOCAL enable_sort = off; SET LOCAL enable_incremental_sort = off");
        Optional<Range> narrow = narrowRange();
        Optional<Range> bounds = selection.range(order);
        String beyond = selection.descending() ? "<" : ">";
        boolean amongMissing = from != null && Double.isNaN(from.value());
        if (from == null) {
            rows.addAll(select(narrow, bounds.map(Scan::between).orElse(order.sql() + " IS NOT NULL"), limit));
        } else if (!amongMissing) {
            // The bound behind the position is left out: the index scan might start there instead.
            String ahead = bounds.map(range -> selection.descending()
                            ? " AND " + order.sql() + " >= " + literal(range.min())
                            : " AND " + order.sql() + " <= " + literal(range.max()))
                    .orElse("");
            String past = "(%s, index) %s (%s, %s)".formatted(order.sql(), beyond, literal(from.value()), from.index());
            rows.addAll(select(narrow, past + ahead, limit));
        }
        if (rows.size() < limit && bounds.isEmpty() && !order.equals(Field.INDEX)) {
            String past = from != null && amongMissing ? " AND index " + beyond + " " + from.index() : "";
            rows.addAll(select(narrow, order.sql() + " IS NULL" + past, limit - rows.size()));
        }
        return rows;
    }

    private Optional<Range> narrowRange() throws SQLException {
        for (Range range : selection.ranges()) {
            if (!range.field().equals(order)) {
                String count = "SELECT count(*) FROM (%s LIMIT %s) AS found"
                        .formatted(eachOutcome(outcome -> rowsWithin("index", outcome, range)), FEW + 1);
                if (transaction.first(count, row -> row.getInt(1)).orElseThrow() <= FEW) {
                    return Optional.of(range);
                }
            }
        }
        return Optional.empty();
    }

    /** Only the name is a user's text, and it is bound; all else that goes into the SQL is a number or a column. */
    private List<Row> select(Optional<Range> narrow, String position, int limit) throws SQLException {
        List<String> conditions = new ArrayList<>(List.of(position));
        selection.ranges().stream()
                .filter(range -> !range.field().equals(order))
                .forEach(range -> conditions.add(between(range)));
        String name = selection.name();
        if (name != null) {
            conditions.add("strpos(lower(name), lower(?)) > 0");
        }
        String direction = selection.descending() ? " DESC" : "";
        String ordered = " ORDER BY position%s, index%s LIMIT %s".formatted(direction, direction, limit);
        String merged = eachOutcome(outcome -> "SELECT %s, %s AS position FROM %s AND %s%s"
                .formatted(
                        Row.COLUMNS,
                        order.sql(),
                        narrow.map(range -> "(" + rowsWithin("*", outcome, range) + ") AS few WHERE true")
                                .orElse(rowsOf(outcome, order)),
                        String.join(" AND ", conditions),
                        ordered));
        List<String> names = name == null
                ? List.of()
                : Collections.nCopies(selection.outcomes().size(), name);
        return transaction.list("SELECT * FROM (" + merged + ") AS merged" + ordered, Row::read, names.toArray());
    }

    private String eachOutcome(Function<Outcome, String> select) {
        return selection.outcomes().stream().map(select).collect(Collectors.joining(") UNION ALL (", "(", ")"));
    }

    private String rowsWithin(String columns, Outcome outcome, Range range) {
        return "SELECT %s FROM %s AND %s ORDER BY %s LIMIT %s"
                .formatted(
                        columns,
                        rowsOf(outcome, range.field()),
                        between(range),
                        range.field().sql(),
                        FEW + 1);
    }

    private String rowsOf(Outcome outcome, Field field) {
        return "result WHERE outcome = %s AND batch = %s AND %s".formatted(outcome.code(), batch, field.indexed());
    }

    private static String between(Range range) {
        return range.field().sql() + " BETWEEN " + literal(range.min()) + " AND " + literal(range.max());
    }

    private static String literal(double x) {
        return "'" + x + "'::float8";
    }
}
