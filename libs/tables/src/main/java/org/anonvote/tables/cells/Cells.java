package org.anonvote.tables.cells;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table. Whether {@code 1,234} is a thousand or so, or about one, is settled by the table's
 * other numbers, and is refused if they do not tell.
 */
public final class Cells {
    private static final Pattern PLAIN = Pattern.compile("-?\\d++(?:\\.(?:\\d{1,2}|\\d{4,}))?");
    private static final Pattern LIKE_NUMBER = Pattern.compile("[+-]?[.,]?\\d[\\d.,' /eE+-]*%?");
    private static final Pattern RANGE = Pattern.compile("\\d ?[+-]");
    private static final Pattern WRAPPED = Pattern.compile("^(?:=\"(.*)\"|'(.*))$");
    private static final Pattern NEGATED = Pattern.compile("^(?:\\((.+)\\)|([^-]+)-)$");
    private static final Pattern SPACED = Pattern.compile("[+-]?\\d{1,3}(?:[ ']\\d{3})++(?:[.,]\\d*)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?(?:[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d*)?|\\d*\\.\\d+(?:[eE][+-]?\\d+)?)");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[+-]?(?:[1-9]\\d{0,2}(?:\\.\\d{3})++(?:,\\d*)?|\\d*,\\d+(?:[eE][+-]?\\d+)?)");

    private final Text text;
    private final char delimiter;
    private final BiPredicate<TableRow, Integer> holdsNumber;
    private @Nullable Set<Character> decimalMarks;
    private boolean hasHundreds;

    /** @param holdsNumber whether a row's cell in a column is meant as a number, and so may show the decimal mark */
    public Cells(Text text, char delimiter, BiPredicate<TableRow, Integer> holdsNumber) {
        this.text = text;
        this.delimiter = delimiter;
        this.holdsNumber = holdsNumber;
    }

    public static boolean isLikeNumber(String cell) {
        return LIKE_NUMBER.matcher(respelled(cell)).matches();
    }

    /** Stricter than {@link #isLikeNumber}: "18-29" and "65+" are names. */
    public static boolean isNumber(String cell) {
        return isLikeNumber(cell) && !RANGE.matcher(respelled(cell)).find();
    }

    public static boolean isNegative(String cell) {
        return isNumber(cell) && respelled(cell).startsWith("-");
    }

    /** One unit of the last decimal place that the cell shows. A fraction is not rounded at all. */
    public static double lastPlace(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        long decimals = mark < 0
                ? 0
                : cell.chars().skip(mark + 1L).takeWhile(Character::isDigit).count();
        return cell.contains("/") ? 0 : Math.pow(10, -(double) decimals) / (isPercent(cell) ? 100 : 1);
    }

    public static boolean isPercent(String cell) {
        return cell.endsWith("%") || cell.endsWith("\uFF05");
    }

    public BigFraction number(TableRow row, int column, String context) {
        String cell = row.cell(column);
        try {
            if (PLAIN.matcher(cell).matches()) {
                return Numerals.parse(cell);
            }
            if (cell.isEmpty()) {
                throw new InvalidInputException("", "the cell is empty", "Fill it in; write 0 for none.");
            }
            BigFraction number = Numerals.parse(withPoint(digits(cell)));
            return isPercent(cell) ? number.divide(100) : number;
        } catch (InvalidInputException e) {
            throw row.placed(e, column, context);
        }
    }

    /** Empty where {@link #number} would refuse. */
    public Optional<BigFraction> numberIfAny(TableRow row, int column) {
        try {
            return row.cell(column).isEmpty() ? Optional.empty() : Optional.of(number(row, column, ""));
        } catch (InvalidInputException notANumber) {
            return Optional.empty();
        }
    }

    /** Empty for an empty cell. */
    public static Optional<Boolean> truth(TableRow row, int column) {
        String cell = row.cell(column).toLowerCase(Locale.ROOT);
        if (!cell.isEmpty() && !cell.matches("true|yes|1|false|no|0")) {
            throw row.refusal(column, Words.quoted(row.cell(column)) + " is not true or false", "Give one of them.");
        }
        return cell.isEmpty() ? Optional.empty() : Optional.of(cell.matches("true|yes|1"));
    }

    private String withPoint(String digits) {
        char mark = EITHER.matcher(digits).matches() ? markFor(digits) : markOf(digits);
        return mark == ',' ? digits.replace(".", "").replace(',', '.') : mark == '.' ? digits.replace(",", "") : digits;
    }

    private char markFor(String ambiguous) {
        Set<Character> marks = decimalMarks();
        if (marks.size() == 1) {
            return marks.iterator().next();
        }
        // Semicolons separate cells where the comma is the decimal mark, and there a point marks thousands.
        // Cells are copied with tabs everywhere, so there it is 987 beside 1.204 that raises the doubt.
        if (marks.isEmpty() && ambiguous.contains(".") && delimiter != ';' && !(delimiter == '\t' && hasHundreds)) {
            return '.';
        }
        String whole = ambiguous.replaceAll("[.,]", "");
        throw new InvalidInputException(
                "",
                ambiguous + " is ambiguous: its separator may mark thousands or decimals",
                "Write " + whole + " for the whole number, or " + ambiguous + "0 for the decimal.");
    }

    /** The decimal marks of the numbers that can be read in only one way. */
    private Set<Character> decimalMarks() {
        if (decimalMarks == null) {
            Set<Character> marks = new HashSet<>();
            try (TableRows rows = new TableRows(text, delimiter)) {
                for (TableRow row : rows) {
                    for (int column = 0; column < row.cells().size(); column++) {
                        String digits = holdsNumber.test(row, column) ? digits(row.cell(column)) : "";
                        if (!digits.isEmpty() && !EITHER.matcher(digits).matches()) {
                            marks.add(markOf(digits));
                            hasHundreds |=
                                    digits.length() == 3 && digits.chars().allMatch(Character::isDigit);
                        }
                    }
                }
            }
            marks.remove(' ');
            decimalMarks = marks;
        }
        return decimalMarks;
    }

    /** The decimal mark of the convention in which the number is written, or a space if it shows none. */
    private static char markOf(String digits) {
        return WITH_POINT.matcher(digits).matches()
                ? '.'
                : WITH_COMMA.matcher(digits).matches() ? ',' : ' ';
    }

    private static String digits(String cell) {
        String digits = respelled(cell);
        digits = digits.endsWith("%") ? digits.substring(0, digits.length() - 1).strip() : digits;
        return SPACED.matcher(digits).matches() ? digits.replaceAll("[ ']", "") : digits;
    }

    /** With a plain minus in front, plain digits, and none of the marks that make a spreadsheet keep it as text. */
    private static String respelled(String cell) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '\u2212' || Character.getType(c) == Character.DASH_PUNCTUATION) {
                plain.append('-');
            } else if (c >= '\uFF01' && c <= '\uFF5E') {
                plain.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
            } else {
                plain.append(c == '\u2019' ? '\'' : c);
            }
        }
        String bare =
                NEGATED.matcher(WRAPPED.matcher(plain).replaceFirst("$1$2")).replaceFirst("-$1$2");
        return bare.startsWith("- ") || bare.startsWith("+ ") ? bare.charAt(0) + bare.substring(2) : bare;
    }
}
