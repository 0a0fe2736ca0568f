package org.anonvote.tables;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.cells.workbook.OpenWorkbook;
import org.anonvote.tables.cells.workbook.SheetTab;
import org.anonvote.tables.cells.workbook.SheetText;
import org.jspecify.annotations.Nullable;

/** Turns a sheet of an .xlsx workbook into CSV, so that tables and surveys have one reader whatever their file. */
public final class Workbook {
    private Workbook() {}

    /**
     * A workbook's sheet as CSV, with a line for each row and every text cell in quotation marks. Any other source is
     * returned as it is. The sheet is refused if a table would misread one of its formulas or merged numbers.
     *
     * @param sheet its name in any letter case, or its number from 1; needed if several have data
     */
    public static Source asText(Source source, @Nullable String sheet) {
        SheetText text = withDoubts(source, sheet);
        text.doubts().requireTable();
        return text.csv();
    }

    /** Like {@link #asText}, for a reader that uses only some of the columns, and checks those itself. */
    static SheetText withDoubts(Source source, @Nullable String sheet) {
        if (OpenWorkbook.isZip(source)) {
            return open(
                    source,
                    workbook -> workbook.text(
                            sheet == null ? only(workbook) : named(workbook, sheet), TotalNames::matchesType));
        }
        if (sheet != null) {
            throw new InvalidInputException("sheet", "the input is not an .xlsx workbook", "Name no sheet.");
        }
        return SheetText.plain(source);
    }

    /** The names of the visible sheets that have data; none if the source is not a workbook. */
    public static List<String> sheets(Source source) {
        if (!OpenWorkbook.isZip(source)) {
            return List.of();
        }
        return open(source, Workbook::withData).stream().map(SheetTab::name).toList();
    }

    /** One is open at a time, since a workbook's strings are held in memory and a small file may unpack to the limit. */
    private static synchronized <T> T open(Source source, Function<OpenWorkbook, T> use) {
        return use.apply(new OpenWorkbook(source));
    }

    private static SheetTab only(OpenWorkbook workbook) {
        List<SheetTab> sheets = withData(workbook);
        if (sheets.isEmpty()) {
            throw new InvalidInputException("", "no visible sheet of the workbook has data", "Give one that has.");
        }
        if (sheets.size() > 1) {
            throw new InvalidInputException(
                    "sheet",
                    "several sheets of the workbook have data: " + names(sheets),
                    "Choose one with --sheet, or over HTTP with the parameter sheet.");
        }
        return sheets.get(0);
    }

    private static SheetTab named(OpenWorkbook workbook, String name) {
        List<SheetTab> sheets = workbook.sheets();
        SheetTab sheet = Stream.concat(
                        sheets.stream().filter(any -> any.name().strip().equalsIgnoreCase(name.strip())),
                        IntStream.range(0, sheets.size())
                                .filter(index -> name.equals(String.valueOf(index + 1)))
                                .mapToObj(sheets::get))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "sheet",
                        "the workbook has no sheet " + Words.quoted(name),
                        "Choose one of " + names(sheets) + "."));
        if (!workbook.hasData(sheet)) {
            throw new InvalidInputException(
                    "sheet",
                    "the sheet " + Words.quoted(sheet.name()) + " is empty, or holds only a chart",
                    "Choose another of " + names(sheets) + ".");
        }
        return sheet;
    }

    private static List<SheetTab> withData(OpenWorkbook workbook) {
        return workbook.sheets().stream()
                .filter(sheet -> sheet.isVisible() && workbook.hasData(sheet))
                .toList();
    }

    private static String names(List<SheetTab> sheets) {
        return sheets.stream().map(sheet -> Words.quoted(sheet.name())).collect(Collectors.joining(", "));
    }
}
