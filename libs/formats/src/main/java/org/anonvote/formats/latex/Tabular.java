package org.anonvote.formats.latex;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Restriction;
import org.jspecify.annotations.Nullable;

/** The parts of a table: a first column of text, and then columns of numbers. */
final class Tabular {
    static final String NEEDS = "% Needs \\usepackage{booktabs}.\n";
    static final String BETWEEN = "\\par\\medskip\n";
    static final String UNKNOWN = "--";

    private static final int LONGEST_LINE = 44;
    private static final int DIGITS = 6;

    private Tabular() {}

    static String begin(int columns) {
        return "\\begin{tabular}{l" + "r".repeat(columns - 1) + "}\n\\toprule\n";
    }

    static String end(List<String> notes) {
        return "\\bottomrule\n" + notes.stream().map(note -> row(List.of(note))).collect(Collectors.joining())
                + "\\end{tabular}\n";
    }

    /** A result's warnings as comments, which its author sees and its readers do not. */
    static String comments(List<String> warnings) {
        return warnings.stream()
                .map(warning -> "% Note: " + Words.printable(warning) + "\n")
                .collect(Collectors.joining());
    }

    static String keys(Collection<Restriction> restrictions) {
        return restrictions.stream().sorted().map(Restriction::key).collect(Collectors.joining(", "));
    }

    static String header(List<String> cells) {
        return row(cells) + "\\midrule\n";
    }

    static String row(List<String> cells) {
        return String.join(" & ", cells) + " \\\\\n";
    }

    static String span(int columns, String cell) {
        return "\\multicolumn{" + columns + "}{l}{" + cell + "}";
    }

    /** A user's text, wrapped if it is long. */
    static String text(String text) {
        String latex = LatexText.of(text);
        return text.length() <= LONGEST_LINE ? latex : "\\parbox[t]{18em}{\\raggedright " + latex + "\\strut}";
    }

    /** From a decimal, or a range of two, as {@link Figures} writes it. */
    static String number(String decimal) {
        int to = decimal.indexOf(Figures.TO);
        if (to >= 0) {
            return "$[" + math(decimal.substring(0, to)) + ", " + math(decimal.substring(to + Figures.TO.length()))
                    + "]$";
        }
        return decimal.equals(Figures.UNKNOWN) ? UNKNOWN : "$" + math(decimal) + "$";
    }

    static String number(@Nullable Quantity quantity) {
        return number(Figures.decimal(quantity == null ? null : quantity.value()));
    }

    /** A bounded result's cardinal welfare is an interval, rounded outward so that it still holds the optimum. */
    static String figure(Headline result, Figure figure) {
        if (result.intervals().containsKey(figure)) {
            return number(result.decimal(figure));
        }
        Quantity low = result.figures().get(figure);
        Quantity high = result.upperBound();
        if (figure != Figure.CARDINAL || low == null || high == null) {
            return number(low);
        }
        return "$[" + bound(low, RoundingMode.FLOOR) + ", " + bound(high, RoundingMode.CEILING) + "]$";
    }

    private static String bound(Quantity bound, RoundingMode outward) {
        Double value = bound.value();
        return value == null
                ? "\\cdot"
                : math(Figures.decimal(BigDecimal.valueOf(value)
                        .round(new MathContext(DIGITS, outward))
                        .doubleValue()));
    }

    private static String math(String decimal) {
        return decimal.replaceFirst("e(.*)", " \\\\times 10^{$1}").replaceFirst("^(-?)1 \\\\times ", "$1");
    }
}
