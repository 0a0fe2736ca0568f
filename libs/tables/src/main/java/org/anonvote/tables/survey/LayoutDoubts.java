package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.tables.cells.Cells;

/** Signs, after a pass over a survey, that its header, its groups or its rows are not what they were taken for. */
final class LayoutDoubts {
    private final SurveyHeader header;
    private final SurveyOptions options;
    private final ChosenColumns columns;
    private final Tabulator.Totalled totals;
    private final List<String> doubts = new ArrayList<>();

    private LayoutDoubts(SurveyHeader header, SurveyOptions options, ChosenColumns columns, Tabulator.Totalled totals) {
        this.header = header;
        this.options = options;
        this.columns = columns;
        this.totals = totals;
    }

    static List<String> of(
            SurveyHeader header, SurveyOptions options, ChosenColumns columns, Tabulator.Totalled totals) {
        LayoutDoubts found = new LayoutDoubts(header, options, columns, totals);
        found.checkHeader();
        found.checkCounts();
        found.checkGroups();
        return found.doubts;
    }

    /** A header that the user named is confirmed by that. One whose columns were all given by number is not. */
    private void checkHeader() {
        if (!options.columns().stream().allMatch(SurveyHeader::isPosition)) {
            return;
        }
        Optional<LabelColumn> repeated = Stream.concat(
                        columns.questions().stream().map(ChosenQuestion::answer), Stream.of(columns.group()))
                .filter(column -> !header.name(column.column()).isEmpty()
                        && column.labels().has(Label.key(header.name(column.column()))))
                .findFirst();
        repeated.ifPresent(column -> doubts.add(header.row().described() + " was taken for the header, though "
                + column.name() + " is also an answer."));
        header.above().stream()
                .filter(row -> columns.group()
                                .labels()
                                .has(Label.key(row.cell(columns.group().column())))
                        && !row.cell(columns.group().column()).isEmpty())
                .findFirst()
                .ifPresent(row -> doubts.add(row.described() + " has a group, but was left out, as "
                        + header.row().described() + " was taken for the header."));
    }

    private void checkCounts() {
        if (columns.count() != null) {
            return;
        }
        SizeColumn weights = columns.weight();
        if (weights != null) {
            weights.doubtAsWeights(totals.rows(), combinations()).ifPresent(doubts::add);
        } else if (totals.rows() == combinations()) {
            IntStream.range(0, header.size())
                    .filter(column -> SizeColumn.namesCounts(header.name(column)))
                    .filter(column -> columns.withLabels().noneMatch(chosen -> chosen.column() == column))
                    .findFirst()
                    .ifPresent(column ->
                            doubts.add("Each row was counted as one person, though " + header.described(column)
                                    + " may hold counts of people. If it does, give it as --count."));
        }
    }

    /** How many rows a table of counts would have: one for each group and each way of answering all the questions. */
    private long combinations() {
        double groups = countedGroups().size();
        double combinations = groups;
        for (QuestionSums question : totals.questions()) {
            combinations *= question.sums().size() / groups;
        }
        return Math.min(totals.rows(), Math.round(combinations));
    }

    private Set<Label> countedGroups() {
        return totals.questions().stream()
                .flatMap(question -> question.sums().keySet().stream())
                .map(QuestionSums.Choice::group)
                .collect(Collectors.toSet());
    }

    private void checkGroups() {
        LabelColumn column = columns.group();
        Set<Label> counted = countedGroups();
        long numbered =
                counted.stream().filter(group -> Cells.isNumber(group.text())).count();
        for (Label group : column.labels().sorted()) {
            if (column.whyLeftOut(group).isPresent() || column.isValued(group)) {
                continue;
            }
            // Among many numbered groups, such as districts, 88 or 99 is as good a number as any.
            boolean isCode = MissingCodes.isUsual(group)
                    && (group.key().startsWith("-") || 2 * numbered < Double.parseDouble(group.key()));
            // One row with nothing but a "group" is likelier a footnote.
            if (!counted.contains(group) && group.count() > 1) {
                doubts.add(
                        "The group " + Labels.listed(List.of(group)) + " has no seats, as all its rows were left out.");
            } else if (counted.contains(group) && (isCode || UsualScale.isNoAnswer(group))) {
                doubts.add(
                        "The group " + Labels.listed(List.of(group)) + " was given seats, but may stand for a missing"
                                + " answer. If it does, leave it out with --skip-in; if not, give each group its seats by name.");
            }
        }
    }
}
