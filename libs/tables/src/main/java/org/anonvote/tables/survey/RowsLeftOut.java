package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.cells.TableRow;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a survey that were left out, by their cause, and says which of those raise a doubt. */
final class RowsLeftOut {
    /** Some blank answers are normal. Where more than this share of the people have one, a column may be the wrong one. */
    private static final double USUAL_SHARE_MISSING = 0.2;

    private static final int MOST_NAMED = 10;

    /** Why a respondent's row was left out. */
    enum Why {
        MISSING,
        SKIPPED,
        OFF_SCALE,
        NOBODY
    }

    private record CellCause(int column, String cell, Why why) {}

    private final SurveyHeader header;
    private final String scale;
    private final Map<CellCause, Long> counts = new LinkedHashMap<>();
    private long peopleMissing;
    private long unanswered;
    private long comments;
    private long commentsWithAnswers;
    private @Nullable TableRow firstCommentWithAnswers;

    RowsLeftOut(SurveyHeader header, Optional<Scale> scale) {
        this.header = header;
        this.scale = scale.map(Scale::text).orElse("");
    }

    void add(int column, String cell, Why why) {
        add(column, cell, why, 1);
    }

    /** For a row that stands for so many people. */
    void add(int column, String cell, Why why, long people) {
        counts.merge(new CellCause(column, cell, why), 1L, Long::sum);
        peopleMissing += why == Why.MISSING ? people : 0;
    }

    /** For a row that each of several questions has left out, for a cause of its own. */
    void addUnanswered() {
        unanswered++;
    }

    /** @param hasAnswers whether it has a group and an answer, and so may be a respondent's row after all */
    void addComment(TableRow row, boolean hasAnswers) {
        comments++;
        if (hasAnswers && commentsWithAnswers++ == 0) {
            firstCommentWithAnswers = row;
        }
    }

    /** Whether some row was left out for having a label with this key in the column. */
    boolean has(int column, String key) {
        return counts.keySet().stream()
                .anyMatch(cause ->
                        cause.column() == column && Label.key(cause.cell()).equals(key));
    }

    String summary(long counted) {
        List<String> causes = new ArrayList<>(described(cause -> true, Integer.MAX_VALUE));
        if (unanswered > 0) {
            causes.add(Words.count(unanswered) + " with no answer to any question");
        }
        if (comments > 0) {
            causes.add(Words.count(comments) + " that begin with #");
        }
        long left = rows(cause -> true) + unanswered + comments;
        return "Counted " + rows(counted) + ", and left out "
                + (left == 0 ? "none" : Words.count(left) + ": " + String.join(", ", causes)) + ".";
    }

    List<Coding.Omission> omissions() {
        List<Coding.Omission> omissions = new ArrayList<>();
        header.above().forEach(row -> omissions.add(wholeRow(row, "above the header")));
        header.lowerRows().forEach(row -> omissions.add(wholeRow(row, "part of the header")));
        omissions.addAll(cellOmissions(null));
        if (comments > 0) {
            omissions.add(new Coding.Omission(null, "#", comments, "a comment", null));
        }
        return omissions;
    }

    /** @param question the one question that the rows were left out of; null if they were left out of all */
    List<Coding.Omission> cellOmissions(@Nullable String question) {
        List<Coding.Omission> omissions = new ArrayList<>();
        counts.forEach((cause, count) -> omissions.add(
                new Coding.Omission(header.name(cause.column()), cause.cell(), count, reason(cause.why()), question)));
        return omissions;
    }

    List<String> doubts(long counted, long peopleCounted) {
        List<String> doubts = new ArrayList<>();
        Predicate<CellCause> offScale = cause -> cause.why() == Why.OFF_SCALE;
        if (rows(offScale) > 0) {
            doubts.add("Left out " + rows(rows(offScale)) + " outside the scale " + scale + ": "
                    + String.join(", ", described(offScale, MOST_NAMED)) + ".");
        }
        Predicate<CellCause> missing = cause -> cause.why() == Why.MISSING;
        long all = counted + rows(cause -> true) + unanswered;
        if (peopleMissing > USUAL_SHARE_MISSING * (peopleMissing + peopleCounted)) {
            doubts.add("Left out " + Words.count(rows(missing)) + " of " + rows(all) + " for a missing cell: "
                    + String.join(", ", described(missing, MOST_NAMED)) + ". The rest may not speak for them.");
        }
        if (firstCommentWithAnswers != null) {
            doubts.add(
                    "Left out " + rows(commentsWithAnswers) + " with a group and an answer as a comment, for beginning"
                            + " with #: " + firstCommentWithAnswers.described()
                            + (commentsWithAnswers > 1 ? " is the first" : "")
                            + ". To count such a row, put quotation marks around its first cell.");
        }
        return doubts;
    }

    private static Coding.Omission wholeRow(TableRow row, String where) {
        return new Coding.Omission(null, Words.excerpt(row.cell(row.start())), 1, row.place() + " is " + where, null);
    }

    private String reason(Why why) {
        return switch (why) {
            case MISSING -> "missing";
            case SKIPPED -> "skipped";
            case OFF_SCALE -> "outside the scale " + scale;
            case NOBODY -> "stands for nobody";
        };
    }

    private List<String> described(Predicate<CellCause> which, int most) {
        List<String> all = counts.entrySet().stream()
                .filter(entry -> which.test(entry.getKey()))
                .map(entry -> Words.count(entry.getValue()) + " with "
                        + (entry.getKey().cell().isEmpty()
                                ? "nothing"
                                : Words.quoted(entry.getKey().cell()))
                        + " under " + header.described(entry.getKey().column()))
                .toList();
        return all.size() <= most
                ? all
                : Stream.concat(all.stream().limit(most), Stream.of("and others"))
                        .toList();
    }

    private long rows(Predicate<CellCause> which) {
        return counts.entrySet().stream()
                .filter(entry -> which.test(entry.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private static String rows(long count) {
        return Words.count(count) + (count == 1 ? " row" : " rows");
    }
}
