package org.anonvote.tables.cells.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.anonvote.formats.text.Source;

/**
 * A workbook whose list of sheets, shared strings and formats have been read. Templates and workbooks with macros are
 * laid out in the same way, and are read too. For example:
 *
 * <pre>{@code
 * OpenWorkbook workbook = new OpenWorkbook(source);
 * SheetText sheet = workbook.text(workbook.sheets().get(0), name -> name.equals("Total"));
 * sheet.doubts().requireTable();
 * Source csv = sheet.csv();
 * }</pre>
 */
public final class OpenWorkbook {
    private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

    private final WorkbookArchive archive;
    private final List<SheetTab> sheets = new ArrayList<>();
    private final CellReader cells;

    public OpenWorkbook(Source source) {
        archive = WorkbookArchive.read(source);
        String main = MainPart.of(archive);
        PartLinks links = new PartLinks(archive, main);
        boolean countsFrom1904 = false;
        boolean awaitsCalculation = false;
        try (XmlPart xml = archive.xml(main)) {
            while (xml.nextChildOf(XmlPart.ROOT)) {
                if (xml.name().equals("sheets")) {
                    readSheets(xml, links);
                } else if (xml.name().equals("workbookPr")) {
                    countsFrom1904 = xml.flag("date1904", false);
                } else if (xml.name().equals("calcPr")) {
                    awaitsCalculation = xml.flag("fullCalcOnLoad", false)
                            || !xml.flag("calcOnSave", true)
                            || !xml.flag("calcCompleted", true);
                }
            }
        }
        cells = new CellReader(
                optionalPart(links, "sharedStrings")
                        .map(part -> StoredText.sharedStrings(archive, part))
                        .orElse(List.of()),
                optionalPart(links, "styles")
                        .map(part -> CellFormat.ofStyles(archive, part))
                        .orElse(List.of()),
                new DateText(countsFrom1904),
                awaitsCalculation);
    }

    /** Whether the source begins as every workbook does. */
    public static boolean isZip(Source source) {
        return Arrays.equals(source.front(ZIP_SIGNATURE.length), ZIP_SIGNATURE);
    }

    /** All sheets in the order of their tabs, with those that are hidden or hold only a chart. */
    public List<SheetTab> sheets() {
        return List.copyOf(sheets);
    }

    public boolean hasData(SheetTab sheet) {
        if (sheet.part() == null) {
            return false;
        }
        try (SheetRows rows = rows(sheet)) {
            return rows.next() != null;
        }
    }

    /**
     * Writes a sheet that has data as CSV. It is read twice, because its merged ranges are stored after its rows.
     *
     * @param isTotal whether a name is that of a total, whose row or column a table does not need
     */
    public SheetText text(SheetTab sheet, Predicate<String> isTotal) {
        MergedCells merged;
        try (SheetRows rows = rows(sheet)) {
            merged = MergedCells.of(rows);
        }
        DoubtfulCells doubts = new DoubtfulCells(isTotal, merged.headerRow());
        try (SheetRows rows = rows(sheet);
                PackedCsv csv = new PackedCsv()) {
            for (SheetRow stored = rows.next(); stored != null; stored = rows.next()) {
                SheetRow shown = merged.show(stored);
                csv.write(shown);
                doubts.note(shown);
            }
            return new SheetText(csv.finish(), doubts);
        }
    }

    private SheetRows rows(SheetTab sheet) {
        String part = sheet.part();
        if (part == null) {
            throw new IllegalArgumentException("The sheet " + sheet.name() + " has no cells.");
        }
        return new SheetRows(archive.xml(part), cells);
    }

    private void readSheets(XmlPart xml, PartLinks links) {
        int parent = xml.depth();
        while (xml.nextChildOf(parent, "sheet")) {
            String id = xml.attribute("id");
            String state = xml.attribute("state");
            sheets.add(new SheetTab(
                    StoredText.unescaped(xml.attribute("name")),
                    !state.equals("hidden") && !state.equals("veryHidden"),
                    id.isEmpty() ? null : links.withId(id).orElseThrow(xml::damaged)));
        }
    }

    /** Some writers leave out the link to a part that has its usual name, and some link to a part that they omit. */
    private Optional<String> optionalPart(PartLinks links, String type) {
        return links.ofType(type).or(() -> Optional.of("xl/" + type + ".xml")).filter(archive::has);
    }
}
