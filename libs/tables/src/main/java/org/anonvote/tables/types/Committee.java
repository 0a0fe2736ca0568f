package org.anonvote.tables.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Restriction;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.size.ProblemSize;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.types.Header.Role;
import org.apache.commons.numbers.fraction.BigFraction;

/** Makes one environment from its rows of a table. */
final class Committee {
    private final Header header;
    private final Cells cells;
    private final List<BigFraction> values = new ArrayList<>();

    Committee(Header header, Cells cells) {
        this.header = header;
        this.cells = cells;
        Map<BigFraction, Integer> seen = new HashMap<>();
        for (int column : header.values()) {
            BigFraction value = cells.number(header.row(), column, "");
            Integer earlier = seen.put(value, column);
            if (earlier != null) {
                throw header.row()
                        .refusal(
                                column,
                                "the value " + Fractions.brief(value) + " repeats column " + (earlier + 1),
                                "Add the two columns up into one.");
            }
            values.add(value);
        }
    }

    /** An environment, with each type's cells in the order of the ascending values. */
    record TableReading(Environment environment, List<List<BigFraction>> weights) {}

    TableReading environment(String name, List<TableRow> rows) {
        // In a table of several environments, each may leave empty the values that only others have.
        List<Integer> used = IntStream.range(0, values.size())
                .filter(v -> name.isEmpty()
                        || rows.stream()
                                .anyMatch(
                                        row -> !row.cell(header.values().get(v)).isEmpty()))
                .boxed()
                .sorted(Comparator.comparing(values::get))
                .toList();
        List<Integer> columns = used.stream().map(header.values()::get).toList();
        try {
            EnvironmentJson.requireFewNumbers(rows.size(), columns.size());
        } catch (TooLargeException e) {
            throw e.at(rows.get(0).place(), name.isEmpty() ? "" : "environment " + Words.quoted(name), null);
        }
        List<List<BigFraction>> weights = new ArrayList<>();
        List<AgentType> types = new ArrayList<>();
        for (TableRow row : rows) {
            List<BigFraction> given = weights(row, columns);
            weights.add(given);
            types.add(type(row, given));
        }
        Set<Restriction> restrictions = header.restrictions().keySet().stream()
                .filter(restriction ->
                        isSet(rows, Objects.requireNonNull(header.restrictions().get(restriction))))
                .collect(Collectors.toSet());
        try {
            Environment environment = new Environment(
                    name.isEmpty() ? null : Node.requireName(name),
                    EnvironmentJson.requireSummable(
                            used.stream().map(values::get).toList()),
                    types,
                    restrictions);
            ProblemSize.of(environment).requireWithinLimits();
            return new TableReading(environment, weights);
        } catch (InvalidInputException e) {
            TableRow row = e.place().startsWith("values") && used.size() == values.size() ? header.row() : rows.get(0);
            throw e.at(row.place(), name.isEmpty() ? "" : "environment " + Words.quoted(name), null);
        }
    }

    private List<BigFraction> weights(TableRow row, List<Integer> columns) {
        List<BigFraction> weights = new ArrayList<>();
        for (int column : columns) {
            BigFraction weight = cells.number(row, column, context(row));
            if (weight.signum() < 0) {
                var negative =
                        new InvalidInputException("", Fractions.brief(weight) + " is negative", "Give 0 or more.");
                throw row.placed(negative, column, context(row));
            }
            weights.add(weight);
        }
        requireOneScale(row, columns, weights);
        return weights;
    }

    private AgentType type(TableRow row, List<BigFraction> weights) {
        String context = context(row);
        int countColumn = header.column(Role.COUNT);
        int weightColumn = header.column(Role.WELFARE_WEIGHT);
        int respondentsColumn = header.column(Role.RESPONDENTS);
        int count = whole(row, countColumn, "agents");
        Integer respondents =
                row.cell(respondentsColumn).isEmpty() ? null : whole(row, respondentsColumn, "respondents");
        BigFraction weight =
                row.cell(weightColumn).isEmpty() ? BigFraction.ONE : cells.number(row, weightColumn, context);
        try {
            String name = row.cell(header.column(Role.TYPE));
            return AgentType.ofWeights(
                            name.isEmpty() ? null : Node.requireName(name),
                            count,
                            EnvironmentJson.requireSummable(weights),
                            weight)
                    .withRespondents(respondents);
        } catch (InvalidInputException e) {
            throw switch (e.place()) {
                case "count" -> row.placed(e, countColumn, context);
                case "welfareWeight" -> row.placed(e, weightColumn, context);
                case "respondents" -> row.placed(e, respondentsColumn, context);
                default -> e.at(row.place(), context, null);
            };
        }
    }

    /** Beside 20%, the number 0.3 can only mean 30%, but 30 may mean either that or 3000%. */
    private static void requireOneScale(TableRow row, List<Integer> columns, List<BigFraction> weights) {
        if (columns.stream().noneMatch(column -> Cells.isPercent(row.cell(column)))) {
            return;
        }
        for (int v = 0; v < columns.size(); v++) {
            if (!Cells.isPercent(row.cell(columns.get(v))) && weights.get(v).compareTo(BigFraction.ONE) >= 0) {
                throw row.refusal(
                        columns.get(v),
                        "the row mixes percentages with plain numbers",
                        "Give every cell of the row a percent sign, or none.");
            }
        }
    }

    private static boolean isSet(List<TableRow> rows, int column) {
        Set<Boolean> answers = new HashSet<>();
        for (TableRow row : rows) {
            Cells.truth(row, column).ifPresent(answers::add);
            if (answers.size() > 1) {
                throw row.refusal(
                        column,
                        "the rows of one environment disagree here",
                        "Give the same in all, or in the first only.");
            }
        }
        return answers.contains(true);
    }

    private int whole(TableRow row, int column, String what) {
        BigFraction number = cells.number(row, column, context(row));
        if (Numerals.isWhole(number) && Numerals.bits(number) < Integer.SIZE) {
            return number.intValue();
        }
        String shown = Fractions.brief(number);
        throw row.placed(
                Numerals.isWhole(number)
                        ? new TooLargeException("", shown + " is out of range", "Give fewer " + what + ".")
                        : new InvalidInputException(
                                "", shown + " is not a whole number", "Give the number of " + what + " of this type."),
                column,
                context(row));
    }

    private String context(TableRow row) {
        String name = row.cell(header.column(Role.TYPE));
        return name.isEmpty() ? "" : Words.quoted(name);
    }
}
