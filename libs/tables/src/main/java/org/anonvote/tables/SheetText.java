package org.anonvote.tables;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.anonvote.formats.text.Source;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Writes a sheet as CSV. The text is kept compressed, so it takes less memory than the workbook did. */
final class SheetText {
    /** A spreadsheet stores 0.1 as the nearest double, and shows no more digits than these. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int MOST_ZEROS = 30;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dhmy]|ss");
    private static final Pattern LINE_BREAKS = Pattern.compile("\\R|_x000D_");

    private final Writer out;
    private final boolean isCalculated;
    private long written;
    private int line;
    private int width;

    private SheetText(Writer out, boolean isCalculated) {
        this.isCalculated = isCalculated;
        this.out = out;
    }

    static Source of(Sheet sheet, boolean isCalculated) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (Stream<Row> rows = sheet.openStream();
                Writer out = new OutputStreamWriter(new DeflaterOutputStream(packed), StandardCharsets.UTF_8)) {
            SheetText text = new SheetText(out, isCalculated);
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                text.write(each.next());
            }
        }
        byte[] bytes = packed.toByteArray();
        return () -> new InflaterInputStream(new ByteArrayInputStream(bytes));
    }

    private void write(Row row) throws IOException {
        for (line++; line < row.getRowNum(); line++) {
            write("\n");
        }
        for (int column = 0; column < Math.max(width, row.getCellCount()); column++) {
            String cell = text(row.getOptionalCell(column).orElse(null));
            write(column == 0 ? cell : "," + cell);
            width = cell.isEmpty() ? width : Math.max(width, column + 1);
        }
        write("\n");
    }

    private void write(String text) throws IOException {
        written += text.length();
        if (written > WorkbookArchive.MOST_BYTES) {
            throw WorkbookArchive.tooLarge();
        }
        out.write(text);
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell) ? date(cell.asDate()) : number(number);
        }
        // A program that writes a formula may not have calculated it. That must not pass for an empty cell.
        String text = !isCalculated && cell.getValue() == null && cell.getFormula() != null
                ? "=" + cell.getFormula()
                : cell.getText();
        return text.isEmpty()
                ? ""
                : '"' + LINE_BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"';
    }

    private static String number(BigDecimal stored) {
        BigDecimal shown = stored.round(SHOWN).stripTrailingZeros();
        // With a fourth decimal, 1.234 cannot be taken for thousands.
        return Math.abs(shown.scale()) > MOST_ZEROS
                ? shown.toString()
                : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
    }

    /** A spreadsheet turns a typed 1/3 into a date, which it stores as a number of days. */
    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null
                && DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static String date(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
