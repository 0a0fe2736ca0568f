package org.anonvote.tables.survey;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;

/** One of the answers in a survey's column, however it was spelled, and how many gave it. */
final class Label {
    /** Numbers by their size, and then text by the alphabet. */
    static final Comparator<Label> ORDER =
            Comparator.comparingDouble(Label::leadingNumber).thenComparing(Label::key);

    private static final Pattern WHOLE = Pattern.compile("^\\+?(-?\\d+)(?:[.,]00?)?$");
    private static final Pattern LEADING_NUMBER = Pattern.compile("-?\\d{1,15}(?:\\.\\d{1,15})?");
    /** SPSS writes no digit before the mark. */
    private static final Pattern BARE_ZERO = Pattern.compile("^[.,]00?$");

    /** As R, pandas, Stata and people write a missing cell. */
    private static final Set<String> MISSING = Set.of("", "na", "<na>", "nan", ".", "n/a");

    private static final int MOST_QUOTED = 300;

    private final String text;
    private final String key;
    private final boolean missing;
    private final long firstLine;
    private long count;

    Label(String cell, long firstLine) {
        this.text = unquoted(cell);
        this.key = key(cell);
        this.missing = isMissing(cell);
        this.firstLine = firstLine;
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(key(cell))
                || TableRow.SPREADSHEET_ERROR.matcher(unquoted(cell)).matches();
    }

    /** What spellings of one label share. pandas writes the code 9 as 9.0, and a word processor curls apostrophes. */
    static String key(String text) {
        String plain = Normalizer.normalize(unquoted(TableRows.clean(text)), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('\u2019', '\'')
                .replace('\u2212', '-');
        plain = BARE_ZERO.matcher(plain).replaceFirst("0");
        return WHOLE.matcher(plain.length() > 1 && plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain)
                .replaceFirst("$1");
    }

    static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'")
                ? cell.substring(1, cell.length() - 1)
                : cell;
    }

    /** Long enough to be copied into a command, as labels and questions are often sentences. */
    static String quoted(String text) {
        return text.length() <= MOST_QUOTED ? '"' + Words.printable(text) + '"' : Words.quoted(text);
    }

    /** As it was first spelled. */
    String text() {
        return text;
    }

    String key() {
        return key;
    }

    long firstLine() {
        return firstLine;
    }

    long count() {
        return count;
    }

    void countOne() {
        count++;
    }

    boolean isMissing() {
        return missing;
    }

    private double leadingNumber() {
        var number = LEADING_NUMBER.matcher(key);
        return number.lookingAt() ? Double.parseDouble(number.group()) : Double.POSITIVE_INFINITY;
    }
}
