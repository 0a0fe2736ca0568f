package org.anonvote.tables.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a cell in which a respondent ticked several codes, such as "1,2", from a number with a decimal comma. */
final class SeveralAnswers {
    private static final Pattern LIST = Pattern.compile("\\d{1,2}(?: ?[,;|] ?\\d{1,2})++");
    private static final Pattern WITH_COMMA = Pattern.compile("(-?\\d{0,9}),(\\d++)");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    /** A code up to this may be on the scale though nobody gave it alone. */
    private static final int USUAL_TOP = 10;

    private SeveralAnswers() {}

    /** The first of a column's labels that reads as a list of codes, unless the column clearly has decimal commas. */
    static Optional<Label> among(List<Label> labels, char delimiter) {
        boolean decimalCommas = usesDecimalCommas(labels, delimiter);
        return labels.stream()
                .filter(label -> LIST.matcher(label.key()).matches())
                .filter(label ->
                        !(decimalCommas && WITH_COMMA.matcher(label.key()).matches()))
                .min(Comparator.comparingLong(Label::firstLine));
    }

    /**
     * It does if some number cannot be a list. It also does if no row has a single code, or if most rows have a comma
     * and semicolons separate the cells: where several answers are allowed, many people still give one.
     */
    private static boolean usesDecimalCommas(List<Label> labels, char delimiter) {
        long rowsWithOne = 0;
        long rowsWithComma = 0;
        int top = USUAL_TOP;
        for (Label label : labels) {
            if (WHOLE.matcher(label.text()).matches()) {
                rowsWithOne += label.count();
                top = Math.max(top, MissingCodes.isUsual(label) ? 0 : Integer.parseInt(label.text()));
            } else if (WITH_COMMA.matcher(label.text()).matches()) {
                rowsWithComma += label.count();
            }
        }
        int highestCode = top;
        return rowsWithOne == 0
                || (delimiter == ';' && rowsWithComma > rowsWithOne)
                || labels.stream().anyMatch(label -> cannotBeAList(label, highestCode));
    }

    private static boolean cannotBeAList(Label label, int highestCode) {
        Matcher parts = WITH_COMMA.matcher(label.text().replace('\u2212', '-'));
        if (!parts.matches()) {
            return false;
        }
        String units = parts.group(1);
        String decimals = parts.group(2);
        return !WHOLE.matcher(units).matches()
                || decimals.startsWith("0")
                || decimals.equals(units)
                || label.text().equals("0,5")
                || decimals.length() > 2
                || Integer.parseInt(decimals) > highestCode;
    }
}
