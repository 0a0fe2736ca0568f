package org.anonvote.tables.types;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.types.Header.Role;
import org.apache.commons.numbers.fraction.BigFraction;

/** A row's numbers as doubles, which are enough to tell whether it adds up other rows. NaN is a cell without one. */
final class RowNumbers {
    /** Rounding never excuses more than this part of a row, or small whole numbers would all be alike. */
    private static final double MOST_ROUNDING = 0.02;

    private static final double NOISE = 1e-6;

    private final TableRow row;
    private final String type;
    private final boolean namedAsTotal;
    private final double count;
    private final double[] weights;
    private final double size;

    /** The last decimal place that the weights show. */
    private final double unit;

    private RowNumbers(TableRow row, String type, boolean namedAsTotal, double count, double[] weights, double unit) {
        this.row = row;
        this.type = type;
        this.namedAsTotal = namedAsTotal;
        this.count = count;
        this.weights = weights;
        this.size = IntStream.range(0, weights.length).mapToDouble(this::weight).sum();
        this.unit = unit;
    }

    static RowNumbers of(TableRow row, Header header, Cells cells) {
        String type = row.cell(header.column(Role.TYPE));
        double[] weights = new double[header.values().size()];
        double unit = 1;
        for (int v = 0; v < weights.length; v++) {
            weights[v] = roughly(cells, row, header.values().get(v));
            unit = Math.min(unit, Cells.lastPlace(row.cell(header.values().get(v))));
        }
        boolean named = TotalNames.matchesType(type)
                || IntStream.range(0, header.first()).mapToObj(row::cell).anyMatch(TotalNames::matches);
        return new RowNumbers(row, type, named, roughly(cells, row, header.column(Role.COUNT)), weights, unit);
    }

    private static double roughly(Cells cells, TableRow row, int column) {
        return cells.numberIfAny(row, column).map(BigFraction::doubleValue).orElse(Double.NaN);
    }

    /** One row that stands for them all in a sum. */
    static RowNumbers merged(List<RowNumbers> parts) {
        RowNumbers first = parts.get(0);
        return new RowNumbers(first.row, "", false, counts(parts), first.combined(parts, part -> 1), finest(parts));
    }

    TableRow row() {
        return row;
    }

    String type() {
        return type;
    }

    boolean isNamedAsTotal() {
        return namedAsTotal;
    }

    double count() {
        return count;
    }

    /** Whether it has the numbers that a type needs. */
    boolean isFilled() {
        return count > 0 && size > 0;
    }

    /** Whether its count, if it has one, and its weights are those of a total of these rows. */
    boolean addsUp(List<RowNumbers> parts) {
        return addsUp(parts, 3);
    }

    /** For one of many runs that are tried, among which three shares may be some average by chance. */
    boolean surelyAddsUp(List<RowNumbers> parts) {
        return addsUp(parts, 4);
    }

    /** For a named total of all rows, whose count is sign enough that even two shares are their average. */
    boolean addsUpAll(List<RowNumbers> parts) {
        return parts.size() > 1 && count == counts(parts) && addsUp(parts, 2);
    }

    /** For a row without a total's name. That it shares their one distribution is no sign: models often have just one. */
    boolean looksLikeTotalOf(List<RowNumbers> parts) {
        return addsUp(parts) && !parts.stream().allMatch(part -> isSumOf(List.of(part)));
    }

    private boolean addsUp(List<RowNumbers> parts, int valuesForAnyAverage) {
        boolean anyAverage = Arrays.stream(weights).filter(weight -> weight > 0).count() >= valuesForAnyAverage;
        return !parts.isEmpty()
                && (Double.isNaN(count) || count == counts(parts))
                && (isSumOf(parts) || (isShares() && isAverageOf(parts, anyAverage)));
    }

    /** Whether it could be a total of some of these rows that is out of date, or of another kind than a sum. */
    boolean resemblesTotalOf(List<RowNumbers> rows) {
        return rows.size() > 1
                && (count == counts(rows)
                        || isSumOf(rows)
                        || (count == counts(rows) / rows.size() && isAverageOf(rows, true))
                        || rows.stream().filter(this::holds).count() > 1);
    }

    private boolean holds(RowNumbers other) {
        return (Double.isNaN(count) || count > other.count)
                && (isShares() || IntStream.range(0, weights.length).allMatch(v -> weight(v) >= other.weight(v)));
    }

    private boolean isShares() {
        return Math.abs(size - 1) <= 2 * MOST_ROUNDING || Math.abs(size / 100 - 1) <= 2 * MOST_ROUNDING;
    }

    private boolean isSumOf(List<RowNumbers> parts) {
        double rounding = Math.max(unit, finest(parts)) * (parts.size() + 1) / 2;
        return isNear(combined(parts, part -> 1), rounding);
    }

    /** The mean by agents, by rows or by weights; or, if allowed, by any sizes of the groups. */
    private boolean isAverageOf(List<RowNumbers> parts, boolean anyAverage) {
        double rounding = 1.25 * Math.max(unit, finest(parts) * size / parts.get(0).size);
        double agents = counts(parts);
        double pooled = parts.stream().mapToDouble(part -> part.size).sum();
        return isNear(combined(parts, part -> size / part.size * part.count / agents), rounding)
                || isNear(combined(parts, part -> size / part.size / parts.size()), rounding)
                || isNear(combined(parts, part -> size / pooled), rounding)
                || (anyAverage && isNear(nearestMixture(parts), rounding));
    }

    private double[] nearestMixture(List<RowNumbers> parts) {
        return ConvexHull.nearest(
                combined(List.of(this), part -> 1),
                parts.stream()
                        .map(part -> combined(List.of(part), only -> size / only.size))
                        .toList());
    }

    private boolean isNear(double[] expected, double rounding) {
        double tolerance = Math.min(rounding, MOST_ROUNDING * size) + NOISE * size;
        return IntStream.range(0, weights.length)
                .allMatch(v -> Double.isNaN(weights[v]) || Math.abs(weights[v] - expected[v]) <= tolerance);
    }

    private double[] combined(List<RowNumbers> parts, ToDoubleFunction<RowNumbers> factor) {
        double[] sum = new double[weights.length];
        for (RowNumbers part : parts) {
            double times = factor.applyAsDouble(part);
            Arrays.setAll(sum, v -> sum[v] + times * part.weight(v));
        }
        return sum;
    }

    private double weight(int v) {
        return Double.isNaN(weights[v]) ? 0 : weights[v];
    }

    private static double counts(List<RowNumbers> parts) {
        return parts.stream().mapToDouble(RowNumbers::count).sum();
    }

    private static double finest(List<RowNumbers> parts) {
        return parts.stream().mapToDouble(part -> part.unit).min().orElseThrow();
    }
}
