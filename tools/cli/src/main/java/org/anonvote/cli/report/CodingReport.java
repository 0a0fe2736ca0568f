package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.survey.Coding;

/** How a survey was read: each answer with its value and its count, and then what was left out and why. */
public final class CodingReport {
    /** Of a longer table, such as a thermometer's, only the two ends are shown. A stray code would be at one. */
    private static final int MOST_ROWS = 30;

    private CodingReport() {}

    public static String of(Coding coding) {
        Page page = new Page();
        Map<String, List<Coding.CodedAnswer>> byHeading = coding.answers().stream()
                .collect(Collectors.groupingBy(CodingReport::heading, LinkedHashMap::new, Collectors.toList()));
        byHeading.forEach((heading, answers) -> {
            boolean isNamed =
                    answers.get(0).question() != null || answers.get(0).reversed();
            if (isNamed) {
                page.paragraph(heading);
            }
            page.table("<>", shortened(List.of("answer", "value", "count"), answers, CodingReport::answerRow));
        });
        if (!coding.leftOut().isEmpty()) {
            List<String> heads = List.of("left out", "under", "rows", "why");
            page.line("").table("<<><", shortened(heads, coding.leftOut(), CodingReport::omissionRow));
        }
        return page.toString();
    }

    /** Each of several questions has a table of its own, under its name. */
    private static String heading(Coding.CodedAnswer answer) {
        return Objects.requireNonNullElse(answer.question(), "The answer") + (answer.reversed() ? ", reversed:" : ":");
    }

    private static List<String> answerRow(Coding.CodedAnswer answer) {
        String strength = answer.strength();
        return List.of(
                shown(answer.label()) + (strength == null ? "" : " × " + shown(strength)),
                Numerals.text(answer.value()),
                Words.count(answer.count()));
    }

    private static List<String> omissionRow(Coding.Omission omission) {
        return List.of(
                shown(omission.label()),
                Words.excerpt(Objects.requireNonNullElse(omission.column(), "")),
                Words.count(omission.count()),
                omission.reason());
    }

    private static String shown(String label) {
        return label.isEmpty() ? "(empty)" : Words.excerpt(label);
    }

    private static <T> List<List<String>> shortened(List<String> heads, List<T> items, Function<T, List<String>> row) {
        List<List<String>> rows = new ArrayList<>(items.stream().map(row).toList());
        if (rows.size() > MOST_ROWS) {
            List<List<String>> middle = rows.subList(MOST_ROWS / 2, rows.size() - MOST_ROWS / 2 + 1);
            String more = "(" + Words.count(middle.size()) + " more; see --json)";
            middle.clear();
            middle.add(List.of(more));
        }
        rows.add(0, heads);
        return rows;
    }
}
