package org.anonvote.tables.cells.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads what one cell shows, by the tables and settings of its workbook.
 *
 * @param awaitsCalculation whether the workbook says that its formulas were not calculated when it was saved
 */
record CellReader(List<String> sharedStrings, List<CellFormat> formats, DateText dates, boolean awaitsCalculation) {
    /** A spreadsheet stores 0.1 as the nearest double, and shows no more digits than these. */
    private static final MathContext SHOWN = new MathContext(15);

    /** No double needs more characters, and the time to parse a number grows with the square of its length. */
    private static final int LONGEST_NUMBER = 1_100;

    private static final int MOST_ZEROS = 30;
    private static final Set<String> NOT_FINITE = Set.of("NaN", "nan", "INF", "-INF", "inf", "-inf");

    /** Reads the current element, which is a cell. The text of an empty cell is empty. */
    SheetCell read(XmlPart xml) {
        String type = xml.attribute("t");
        int style = xml.wholeNumber("s", 0);
        String value = null;
        String inline = null;
        String formula = null;
        int width = 1;
        int cell = xml.depth();
        while (xml.nextChildOf(cell)) {
            if (xml.name().equals("v")) {
                value = xml.text();
            } else if (xml.name().equals("is")) {
                inline = StoredText.read(xml);
            } else if (xml.name().equals("f")) {
                boolean isArray = xml.attribute("t").equals("array")
                        && !xml.attribute("ref").isEmpty();
                width = isArray ? CellRange.in(xml, "ref").width() : 1;
                formula = xml.text();
            }
        }
        if (formula != null && !isResult(type, inline != null ? inline : value)) {
            return new SheetCell(SheetCell.CellKind.UNCALCULATED, "=" + formula, width);
        }
        if (inline != null) {
            return SheetCell.ofText(inline);
        }
        try {
            return value == null || value.isBlank() ? SheetCell.ofText("") : shown(type, value, style);
        } catch (NumberFormatException | ArithmeticException | IndexOutOfBoundsException e) {
            throw xml.damaged();
        }
    }

    /**
     * Programs that write workbooks do not calculate them. They save a formula with no result, or with 0 or empty text
     * in its place and a request to calculate. Any other result was given to them on purpose.
     */
    private boolean isResult(String type, @Nullable String value) {
        if (value == null) {
            return false;
        }
        if (value.isEmpty()) {
            return !awaitsCalculation && (type.equals("str") || type.equals("inlineStr"));
        }
        boolean isZero = !type.equals("s") && !type.equals("b") && value.strip().matches("0(?:\\.0*)?");
        return !(awaitsCalculation && isZero);
    }

    private SheetCell shown(String type, String value, int style) {
        String bare = value.strip();
        return switch (type) {
            case "s" -> SheetCell.ofText(sharedStrings.get(Integer.parseInt(bare)));
            case "b" -> SheetCell.ofText(String.valueOf(bare.equals("1") || bare.equalsIgnoreCase("true")));
            case "d" -> SheetCell.ofText(DateText.ofIso(bare));
            case "", "n" ->
                number(bare, style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.GENERAL);
            default -> SheetCell.ofText(StoredText.unescaped(value));
        };
    }

    private SheetCell number(String value, CellFormat format) {
        if (NOT_FINITE.contains(value)) {
            return SheetCell.ofText("#NUM!");
        }
        if (value.length() > LONGEST_NUMBER) {
            throw new NumberFormatException("The number is too long.");
        }
        BigDecimal stored = new BigDecimal(value);
        double nearest = stored.doubleValue();
        return switch (format.meaningOf(nearest)) {
            case NUMBER -> SheetCell.ofNumber(digits(stored));
            case PERCENT -> SheetCell.ofNumber(digits(stored.scaleByPowerOfTen(2)) + "%");
            case DATE -> SheetCell.ofText(dates.ofDays(nearest));
            case DURATION -> SheetCell.ofText(DateText.ofDuration(nearest));
        };
    }

    private static String digits(BigDecimal stored) {
        BigDecimal shown = stored.round(SHOWN).stripTrailingZeros();
        // With a fourth decimal, 1.234 cannot be taken for thousands.
        return Math.abs((long) shown.scale()) > MOST_ZEROS
                ? shown.toString()
                : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
    }
}
