package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.EnvironmentNotes;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.cells.workbook.DoubtfulCells;
import org.anonvote.tables.cells.workbook.SheetText;
import org.apache.commons.numbers.fraction.BigFraction;

/** A survey counted into an environment: a type for each group, and a value for each that some respondent has. */
public final class CountedSurvey {
    /** Every JSON reader holds a whole number of this many bits exactly. */
    private static final int SAFE_BITS = 52;

    private final List<CountedGroup> groups;
    private final List<BigFraction> values;
    private final int[] seats;
    private final int[] respondents;
    private final Coding coding;
    private final List<String> doubts;
    private final List<String> sentences = new ArrayList<>();

    private CountedSurvey(Respondents survey, DoubtfulCells workbook, SurveyOptions options) {
        Skips skips = new Skips(options, survey.header());
        ChosenColumns columns = ChosenColumns.of(survey, options, skips.anywhere());
        skips.columns().forEach(workbook::requireLabels);
        columns.withLabels().forEach(column -> workbook.requireLabels(column.column()));
        columns.withSizes().forEach(column -> workbook.requireAmounts(column.column()));
        Seats seating = new Seats(options);
        Tabulator.Totalled totals = Tabulator.count(survey, columns, skips, options.scale());
        AnswerValues answers = new AnswerValues(options, columns, totals.sums());
        coding = new Coding(answers.answers(), totals.leftOut().omissions());
        values = coding.answers().stream()
                .map(Coding.CodedAnswer::value)
                .distinct()
                .toList();
        requireBothSigns(values);
        groups = groups(totals.sums(), answers);
        EnvironmentJson.requireFewNumbers(groups.size(), values.size());
        groups.forEach(CountedSurvey::requireType);
        requireNoTotal(groups);
        seats = seating.of(
                groups.stream().map(CountedGroup::label).toList(),
                groups.stream().map(CountedGroup::total).toList());
        if (seats.length == 1 && seats[0] == 1) {
            throw new InvalidInputException("--seats", "the committee has 1 seat", "Give at least 2.");
        }
        respondents = groups.stream().mapToInt(CountedGroup::effectiveSize).toArray();
        doubts = EnvironmentNotes.fitted(Stream.of(
                        totals.leftOut().doubts(totals.rows(), totals.people()),
                        skips.doubts(),
                        answers.doubts(),
                        LayoutDoubts.of(survey.header(), options, columns, totals))
                .flatMap(List::stream)
                .toList());
        sentences.add(totals.leftOut().summary(totals.rows()));
        sentences.addAll(unmetLabels(options, columns, totals.leftOut()));
        sentences.addAll(doubts);
        sentences.add(IntStream.range(0, seats.length)
                .mapToObj(g -> Words.quoted(groups.get(g).label().text()) + " " + seats[g] + " ("
                        + Words.count(respondents[g]) + ")")
                .collect(Collectors.joining(", ", "Seats (and effective respondents): ", ".")));
    }

    public static CountedSurvey of(SheetText sheet, SurveyOptions options) {
        // A bad scale or midpoint is refused before a long file is read.
        options.midpoint();
        return new CountedSurvey(Respondents.of(Text.of(sheet.csv()), options.columns()), sheet.doubts(), options);
    }

    /** The groups that have respondents, in the order of their labels. */
    private static List<CountedGroup> groups(Map<Tabulator.Choice, WeightSum> sums, AnswerValues answers) {
        Map<Label, CountedGroup> groups = new TreeMap<>(Label.ORDER);
        sums.forEach((choice, sum) ->
                groups.computeIfAbsent(choice.group(), CountedGroup::new).add(answers.valueOf(choice), sum));
        return List.copyOf(groups.values());
    }

    /** These raise no doubt: a scale may have a step that nobody chose, and an answer without a value is refused. */
    private static List<String> unmetLabels(SurveyOptions options, ChosenColumns columns, RowsLeftOut leftOut) {
        List<String> unmet = new ArrayList<>();
        for (String option : List.of("value", "strength-value", "skip")) {
            for (String given : options.all(option)) {
                String label = option.equals("skip") ? given : given.substring(0, given.lastIndexOf('='));
                String key = Label.key(label);
                if (columns.withLabels().noneMatch(column -> column.labels().has(key))
                        && columns.withSizes().noneMatch(column -> leftOut.has(column.column(), key))) {
                    unmet.add("No row has the label " + Label.quoted(label) + " of --" + option + ".");
                }
            }
        }
        return unmet;
    }

    /** A sheet's last row may add up the weights above it. */
    private static void requireNoTotal(List<CountedGroup> groups) {
        BigFraction all = Fractions.sum(groups.stream().map(CountedGroup::total).toList());
        for (CountedGroup group : groups) {
            if (group.label().count() == 1
                    && groups.size() > 1
                    && TotalNames.matches(group.label().text())
                    && group.total().divide(all).doubleValue() > 0.49) {
                throw new InvalidInputException(
                        group.place(),
                        "the one row of " + Words.quoted(group.label().text())
                                + " weighs as much as all others, as a total does",
                        "Leave it out with --skip GROUP. If it is a respondent, rename its group.");
            }
        }
    }

    /** First how many rows were counted and left out, then the options that met no row and the doubts, last the seats. */
    public List<String> sentences() {
        return Collections.unmodifiableList(sentences);
    }

    public Coding coding() {
        return coding;
    }

    /** The environment, as a submission, with the doubts as its {@code notes}. */
    public Json environment() {
        List<Json> types =
                IntStream.range(0, groups.size()).mapToObj(this::type).toList();
        return Json.object(out -> out.put("values", Json.list(values, CountedSurvey::number))
                .put("types", Json.list(types, Function.identity()))
                .nonEmpty(EnvironmentNotes.FIELD, doubts, Json::of));
    }

    private Json type(int g) {
        CountedGroup group = groups.get(g);
        return Json.object(out -> out.put("name", group.label().text())
                .put("count", seats[g])
                .put("weights", Json.list(values, v -> number(group.weight(v))))
                .put("respondents", respondents[g]));
    }

    private static Json number(BigFraction x) {
        return Numerals.isWhole(x) && Numerals.bits(x) <= SAFE_BITS
                ? Json.of(x.longValue())
                : Json.of(Numerals.text(x));
    }

    private static void requireBothSigns(List<BigFraction> values) {
        BigFraction lowest = values.get(0);
        BigFraction highest = values.get(values.size() - 1);
        if (lowest.signum() >= 0 || highest.signum() <= 0) {
            throw new InvalidInputException(
                    "--answer",
                    "the values run from " + Numerals.text(lowest) + " to " + Numerals.text(highest) + ", so nobody is "
                            + (lowest.signum() >= 0 ? "against" : "for") + " the reform",
                    "Give the scale's neutral point as --midpoint or its ends as --scale, or give its labels values of both signs.");
        }
    }

    private static void requireType(CountedGroup group) {
        String place = group.place();
        if (group.total().signum() == 0) {
            throw new InvalidInputException(
                    place,
                    "every respondent of the group "
                            + Words.quoted(group.label().text()) + " has the weight 0",
                    "Leave it out with --skip GROUP.");
        }
        try {
            Node.requireName(group.label().text());
        } catch (InvalidInputException e) {
            throw e.at(place, "", null);
        }
    }
}
