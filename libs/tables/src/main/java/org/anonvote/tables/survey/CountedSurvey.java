package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.EnvironmentNotes;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.cells.workbook.DoubtfulCells;
import org.anonvote.tables.cells.workbook.SheetText;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A survey counted into an environment: a type for each group, and a value for each that some respondent has. With
 * several columns of answers the environment is an agenda, which has a question for each.
 */
public final class CountedSurvey {
    private final List<CountedQuestion> questions;
    private final List<Label> groups;
    private final List<BigFraction> values;
    private final int[] seats;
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
        List<AnswerValues> answers = AnswerValues.of(options, totals.questions());
        coding = coding(answers, totals);
        values = coding.answers().stream()
                .map(Coding.CodedAnswer::value)
                .sorted()
                .distinct()
                .toList();
        SharedScale.requireBothSidesAsWorded(answers);
        SharedScale.requireBothSides(values);
        questions = answers.stream().map(CountedQuestion::new).toList();
        groups = questions.stream()
                .flatMap(question -> question.groups().stream())
                .distinct()
                .sorted(Label.ORDER)
                .toList();
        EnvironmentJson.requireFewNumbers(groups.size(), values.size());
        List<BigFraction> sizes =
                groups.stream().map(group -> size(group, totals)).toList();
        IntStream.range(0, groups.size()).forEach(g -> requireType(groups.get(g), sizes.get(g)));
        requireNoTotal(groups, sizes);
        questions.forEach(question -> groups.forEach(question::requireOpinionsOf));
        seats = seating.of(groups, sizes);
        if (seats.length == 1 && seats[0] == 1) {
            throw new InvalidInputException("--seats", "the committee has 1 seat", "Give at least 2.");
        }
        doubts = EnvironmentNotes.fitted(Stream.of(
                        isAgenda() ? SharedScale.doubts(answers, options.scale().isPresent()) : List.<String>of(),
                        totals.leftOut().doubts(totals.rows(), totals.people()),
                        skips.doubts(),
                        answers.stream().flatMap(this::doubtsOn).toList(),
                        LayoutDoubts.of(survey.header(), options, columns, totals))
                .flatMap(List::stream)
                .toList());
        sentences.add(totals.leftOut().summary(totals.rows()));
        IntStream.range(0, questions.size())
                .forEach(s -> describe(totals.questions().get(s), questions.get(s)));
        sentences.addAll(unmetLabels(options, columns, totals.leftOut()));
        sentences.addAll(doubts);
        sentences.add(
                isAgenda()
                        ? "Seats: " + byGroup(g -> String.valueOf(seats[g]))
                        : "Seats (and effective respondents): "
                                + byGroup(g -> seats[g] + " (" + respondents(questions.get(0), g) + ")"));
    }

    public static CountedSurvey of(SheetText sheet, SurveyOptions options) {
        // A bad scale or midpoint is refused before a long file is read.
        options.midpoint();
        return new CountedSurvey(Respondents.of(Text.of(sheet.csv()), options.columns()), sheet.doubts(), options);
    }

    private boolean isAgenda() {
        return questions.size() > 1;
    }

    private static Coding coding(List<AnswerValues> answers, Tabulator.Totalled totals) {
        List<Coding.Omission> omissions = new ArrayList<>(totals.leftOut().omissions());
        if (answers.size() > 1) {
            totals.questions()
                    .forEach(sums -> omissions.addAll(
                            sums.leftOut().cellOmissions(sums.question().name())));
        }
        return new Coding(
                answers.stream().flatMap(each -> each.answers().stream()).toList(), omissions);
    }

    /** The weight by which a group is given seats. Each respondent is in it once, however many questions they answered. */
    private BigFraction size(Label group, Tabulator.Totalled totals) {
        return isAgenda()
                ? Objects.requireNonNull(totals.groups().get(group)).total()
                : questions.get(0).group(group).total();
    }

    private Stream<String> doubtsOn(AnswerValues answers) {
        QuestionSums sums = answers.sums();
        List<String> ofRows = isAgenda() ? sums.leftOut().doubts(sums.rows(), sums.people()) : List.of();
        return Stream.concat(ofRows.stream(), answers.doubts().stream());
    }

    /** Adds what the first and the last sentence do not say of a question. */
    private void describe(QuestionSums sums, CountedQuestion counted) {
        ChosenQuestion question = sums.question();
        if (isAgenda()) {
            sentences.add(question.quoted() + (question.reversed() ? ", reversed: " : ": ")
                    + sums.leftOut().summary(sums.rows()) + " Effective respondents: "
                    + byGroup(g -> respondents(counted, g)));
        } else if (question.reversed()) {
            sentences.add("Reversed " + question.quoted() + ": each of its values has the opposite sign.");
        }
    }

    private String respondents(CountedQuestion question, int g) {
        return Words.count(question.group(groups.get(g)).effectiveSize());
    }

    /** Ends a sentence with each group's name and a figure, which is given the group's index. */
    private String byGroup(IntFunction<String> figure) {
        return IntStream.range(0, groups.size())
                .mapToObj(g -> Words.quoted(groups.get(g).text()) + " " + figure.apply(g))
                .collect(Collectors.joining(", ", "", "."));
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
    private static void requireNoTotal(List<Label> groups, List<BigFraction> sizes) {
        BigFraction all = Fractions.sum(sizes);
        for (int g = 0; g < groups.size(); g++) {
            Label group = groups.get(g);
            if (group.count() == 1
                    && groups.size() > 1
                    && TotalNames.matches(group.text())
                    && sizes.get(g).divide(all).doubleValue() > 0.49) {
                throw new InvalidInputException(
                        "line " + group.firstLine(),
                        "the one row of " + Words.quoted(group.text())
                                + " weighs as much as all others, as a total does",
                        "Leave it out with --skip GROUP. If it is a respondent, rename its group.");
            }
        }
    }

    /** First how many rows were counted and left out, then the same for each of several questions, then the options that met no row and the doubts, and last the seats. */
    public List<String> sentences() {
        return Collections.unmodifiableList(sentences);
    }

    public Coding coding() {
        return coding;
    }

    /** The environment, as a submission, with the doubts as its {@code notes}. */
    public Json environment() {
        List<Integer> types = IntStream.range(0, groups.size()).boxed().toList();
        return Json.object(out -> out.put("values", Json.list(values, CountedQuestion::number))
                .put("types", Json.list(types, this::type))
                .nonEmpty("questions", isAgenda() ? questions : List.of(), this::question)
                .nonEmpty(EnvironmentNotes.FIELD, doubts, Json::of));
    }

    private Json type(int g) {
        return Json.object(out -> {
            out.put("name", groups.get(g).text()).put("count", seats[g]);
            if (!isAgenda()) {
                questions.get(0).writeOpinions(out, groups.get(g), values);
            }
        });
    }

    private Json question(CountedQuestion question) {
        Function<Label, Json> opinions =
                group -> Json.object(out -> question.writeOpinions(out.put("name", group.text()), group, values));
        return Json.object(out -> out.put("name", question.name()).put("types", Json.list(groups, opinions)));
    }

    private static void requireType(Label group, BigFraction size) {
        String place = "line " + group.firstLine();
        if (size.signum() == 0) {
            throw new InvalidInputException(
                    place,
                    "every respondent of the group " + Words.quoted(group.text()) + " has the weight 0",
                    "Leave it out with --skip GROUP.");
        }
        try {
            Node.requireName(group.text());
        } catch (InvalidInputException e) {
            throw e.at(place, "", null);
        }
    }
}
