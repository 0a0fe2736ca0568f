package org.anonvote.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns a sheet of an .xlsx workbook into CSV, so that tables and surveys have one reader whatever their file. */
public final class Workbook {
    private Workbook() {}

    private interface Use<T> {
        T of(ReadableWorkbook workbook, WorkbookArchive archive) throws IOException;
    }

    /**
     * A workbook's sheet as CSV, with a line for each row. Any other source is returned as it is.
     *
     * @param sheet its name in any letter case, or its number from 1; needed if several have data
     */
    public static Source asText(Source source, @Nullable String sheet) {
        if (isOne(source)) {
            return open(
                    source,
                    (workbook, archive) -> SheetText.of(
                            sheet == null ? only(workbook) : named(workbook, sheet), archive.isCalculated()));
        }
        if (sheet != null) {
            throw new InvalidInputException("sheet", "the input is not an .xlsx workbook", "Name no sheet.");
        }
        return source;
    }

    /** The names of the visible sheets that have data; none if the source is not a workbook. */
    public static List<String> sheets(Source source) {
        return isOne(source)
                ? open(
                        source,
                        (workbook, archive) ->
                                withData(workbook).stream().map(Sheet::getName).toList())
                : List.of();
    }

    private static boolean isOne(Source source) {
        byte[] start = source.front(4);
        return start.length == 4 && ReadableWorkbook.isOOXMLZipHeader(start);
    }

    /** One at a time, since a workbook's strings are held in memory and a small file may unpack to the limit. */
    private static synchronized <T> T open(Source source, Use<T> use) {
        WorkbookArchive archive = WorkbookArchive.read(source);
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                new ByteArrayInputStream(archive.bytes()), new ReadingOptions(archive.hasStyles(), false))) {
            return use.of(workbook, archive);
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The reader answers a faulty file with exceptions of many kinds.
            throw WorkbookArchive.damaged("");
        }
    }

    private static Sheet only(ReadableWorkbook workbook) throws IOException {
        List<Sheet> sheets = withData(workbook);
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

    private static Sheet named(ReadableWorkbook workbook, String name) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        Sheet sheet = Stream.concat(
                        sheets.stream().filter(any -> any.getName().strip().equalsIgnoreCase(name.strip())),
                        sheets.stream().filter(any -> name.equals(String.valueOf(any.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "sheet",
                        "the workbook has no sheet " + Words.quoted(name),
                        "Choose one of " + names(sheets) + "."));
        if (!hasData(sheet)) {
            throw new InvalidInputException(
                    "sheet",
                    "the sheet " + Words.quoted(sheet.getName()) + " is empty",
                    "Choose another of " + names(sheets) + ".");
        }
        return sheet;
    }

    private static List<Sheet> withData(ReadableWorkbook workbook) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && hasData(sheet)) {
                sheets.add(sheet);
            }
        }
        return sheets;
    }

    private static boolean hasData(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
        }
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Words.quoted(sheet.getName())).collect(Collectors.joining(", "));
    }
}
