package org.anonvote.formats.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.model.Interval;
import org.anonvote.model.Restriction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Results as an RFC 4180 table that pandas and R read as it is: one header, plain column names, one type in a column,
 * and an empty cell for what is not known. Decimals come first, and then their exact fractions. Programs may count
 * columns, so a new one goes at the end, and leaves its name to a sweep parameter that has it.
 */
public final class ResultCsv implements ResultTable {
    private final List<Column> columns = new ArrayList<>();

    private record Column(String name, Function<Headline, @Nullable Object> cell) {}

    /** @param parameters the names of the batch's sweep parameters, if it has any */
    public ResultCsv(List<String> parameters) {
        List<Column> exact = new ArrayList<>();
        add("index", Headline::index);
        add("name", result -> text(result.name()));
        add("status", result -> result.finding().status().key());
        add("agents", result -> result.agents() == 0 ? null : result.agents());
        int afterAgents = columns.size();
        Figure.WELFARE.forEach(
                level -> addQuantity(level.key(), result -> result.figures().get(level), columns, exact));
        addQuantity("upperBound", Headline::upperBound, columns, exact);
        add("bestThreshold", result -> result.finding() == Finding.FAILED ? null : result.bestThreshold());
        add(
                "cardinalBeatsOrdinal",
                result -> result.finding().isOptimal() ? truth(result.finding() == Finding.GAIN) : null);
        add(
                "overridesUnanimity",
                result -> result.finding() == Finding.FAILED ? null : truth(result.overridesUnanimity()));
        Figure.RATIOS.forEach(
                ratio -> addQuantity(ratio.key(), result -> result.figures().get(ratio), columns, exact));
        add("reason", result -> text(result.reason()));
        Set<String> taken = new HashSet<>();
        Stream.concat(columns.stream(), exact.stream()).forEach(column -> taken.add(column.name()));
        List<Column> swept = new ArrayList<>();
        for (String parameter : parameters) {
            String name = parameter;
            while (taken.contains(name) || taken.contains(name + "Exact")) {
                name = "parameter_" + name;
            }
            taken.addAll(List.of(name, name + "Exact"));
            addQuantity(name, result -> result.parameters().get(parameter), swept, exact);
        }
        columns.addAll(afterAgents, swept);
        columns.addAll(exact);
        UnaryOperator<String> free = name -> {
            String other = name;
            while (taken.contains(other)) {
                other = "result_" + other;
            }
            return other;
        };
        add(
                free.apply("votesNeeded"),
                result ->
                        text(result.votesNeeded().stream().map(String::valueOf).collect(Collectors.joining(" "))));
        for (Restriction restriction : Restriction.values()) {
            add(
                    free.apply(restriction.key()),
                    result -> result.finding() == Finding.FAILED
                            ? null
                            : truth(result.restrictions().contains(restriction)));
        }
        for (Figure level : List.of(Figure.WEIGHTED, Figure.FIRST_BEST)) {
            add(free.apply(level.key() + "Lower"), result -> end(result, level, Interval::lower));
            add(free.apply(level.key() + "Upper"), result -> end(result, level, Interval::upper));
        }
    }

    @Override
    public String header() {
        return columns.stream().map(Column::name).collect(Collectors.joining(",", "", "\n"));
    }

    @Override
    public String row(Headline result) {
        StringBuilder row = new StringBuilder(512);
        for (Column column : columns) {
            row.append(Objects.toString(column.cell().apply(result), "")).append(',');
        }
        row.setCharAt(row.length() - 1, '\n');
        return row.toString();
    }

    private void add(String name, Function<Headline, @Nullable Object> cell) {
        columns.add(new Column(name, cell));
    }

    private static void addQuantity(
            String name, Function<Headline, @Nullable Quantity> quantity, List<Column> decimal, List<Column> exact) {
        Function<Headline, Optional<Quantity>> known = result -> Optional.ofNullable(quantity.apply(result));
        decimal.add(new Column(
                name, result -> known.apply(result).map(Quantity::value).orElse(null)));
        exact.add(new Column(
                name + "Exact",
                result -> known.apply(result).map(Quantity::exact).orElse(null)));
    }

    /** One end of a level's bracket. Null if the level is exact. */
    private static @Nullable Double end(Headline result, Figure level, Function<Interval, BigFraction> end) {
        Interval bracket = result.intervals().get(level);
        return bracket == null ? null : Quantity.near(end.apply(bracket)).value();
    }

    /** The spelling that pandas, R and spreadsheets all take for a truth value. */
    private static String truth(boolean truth) {
        return truth ? "TRUE" : "FALSE";
    }

    /** Quoted, and with an apostrophe before whatever a spreadsheet would run as a formula. */
    private static @Nullable String text(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return null;
        }
        String start = text.stripLeading();
        boolean formula = "\t\r\n".indexOf(text.charAt(0)) >= 0
                || (!start.isEmpty() && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0);
        return (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
    }
}
