package org.anonvote.aggregator.result;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Selection.Range;
import org.anonvote.formats.result.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Reads a selection's rows from a position on, by merging one scan for each outcome. The planner knows nothing yet of a
 * batch that is filling, so each scan leaves it one sensible plan: walk the index of the order, or, if some range holds
 * only a few rows of that outcome, sort those.
 *
 * <p>The name is the only text of a user's, and is bound. All else that goes into the SQL is a number or a column.
 */
final class Scan {
    private static final int FEW = 5_000;

    private final Transaction transaction;
    private final StoredBatch batch;
    private final Selection selection;
    private final Field order;
    private final List<Range> otherRanges;

    /** Just after a row; its value is NaN among the rows that lack the field, which come last. */
    record Position(double value, int index) {
        static Position after(Row row, Selection selection) {
            return new Position(selection.order().value().applyAsDouble(row.headline()), row.index());
        }
    }

    Scan(Transaction transaction, StoredBatch batch, Selection selection) {
        this.transaction = transaction;
        this.batch = batch;
        this.selection = selection;
        this.order = selection.order();
        this.otherRanges = selection.ranges().stream()
                .filter(range -> !range.field().equals(order))
                .toList();
    }

    List<Row> next(@Nullable Position from, int limit) throws SQLException {
        List<Row> rows = new ArrayList<>();
        if (selection.outcomes().isEmpty()) {
            return rows;
        }
        // One snapshot, or a range that holds few rows could outgrow that bound before it is read.
        transaction.freeze();
        transaction.update("SET LOCAL enable_sort = off; SET LOCAL enable_incremental_sort = off");
        List<String> sources = new ArrayList<>();
        for (Finding outcome : selection.outcomes()) {
            sources.add(source(outcome));
        }
        if (from == null || !Double.isNaN(from.value())) {
            rows.addAll(merge(sources, havingTheField(from), limit));
        }
        if (rows.size() < limit && selection.range(order).isEmpty() && !order.equals(Field.INDEX)) {
            rows.addAll(merge(sources, lackingTheField(from), limit - rows.size()));
        }
        return rows;
    }

    private String havingTheField(@Nullable Position from) {
        Optional<Range> bounds = selection.range(order);
        if (from == null) {
            return bounds.map(Scan::between).orElse(order.sql() + " IS NOT NULL");
        }
        // The bound behind the position is left out: the index scan might start there instead.
        String ahead = bounds.map(range -> selection.descending()
                        ? " AND " + order.sql() + " >= " + literal(range.min())
                        : " AND " + order.sql() + " <= " + literal(range.max()))
                .orElse("");
        return "(%s, index) %s (%s, %s)%s".formatted(order.sql(), beyond(), literal(from.value()), from.index(), ahead);
    }

    private String lackingTheField(@Nullable Position from) {
        String ahead = from != null && Double.isNaN(from.value()) ? " AND index " + beyond() + " " + from.index() : "";
        return order.sql() + " IS NULL" + ahead;
    }

    private String beyond() {
        return selection.descending() ? "<" : ">";
    }

    /** Where the rows of an outcome come from: a FROM item, and the start of its WHERE clause. */
    private String source(Finding outcome) throws SQLException {
        for (Range range : otherRanges) {
            String inRange = "FROM %s AND %s ORDER BY %s LIMIT %s"
                    .formatted(
                            indexed(outcome, range.field()),
                            between(range),
                            range.field().sql(),
                            FEW + 1);
            String count = "SELECT count(*) FROM (SELECT " + inRange + ") AS found";
            if (transaction.first(count, row -> row.getInt(1)).orElseThrow() <= FEW) {
                return "(SELECT * " + inRange + ") AS few WHERE true";
            }
        }
        return indexed(outcome, order);
    }

    private List<Row> merge(List<String> sources, String position, int limit) throws SQLException {
        List<String> conditions = new ArrayList<>(List.of(position));
        otherRanges.forEach(range -> conditions.add(between(range)));
        String name = selection.name();
        if (name != null) {
            conditions.add("name ~ ?");
        }
        String direction = selection.descending() ? " DESC" : "";
        String ordered = " ORDER BY position%s, index%s LIMIT %s".formatted(direction, direction, limit);
        String scans = sources.stream()
                .map(source -> "(SELECT %s, %s AS position FROM %s AND %s%s)"
                        .formatted(Row.COLUMNS, order.sql(), source, String.join(" AND ", conditions), ordered))
                .collect(Collectors.joining(" UNION ALL "));
        List<String> names =
                name == null ? List.of() : Collections.nCopies(sources.size(), NamePattern.containing(name));
        return transaction.list(
                "SELECT * FROM (" + scans + ") AS merged" + ordered, row -> Row.read(row, batch), names.toArray());
    }

    private String indexed(Finding outcome, Field field) {
        return "result WHERE outcome = %s AND batch = %s AND %s"
                .formatted(outcome.code(), batch.key(), field.indexed());
    }

    private static String between(Range range) {
        return range.field().sql() + " BETWEEN " + literal(range.min()) + " AND " + literal(range.max());
    }

    private static String literal(double x) {
        return "'" + x + "'::float8";
    }
}
