package org.anonvote.tables.cells.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/**
 * The cells of a sheet that would be misread: formulas that were never calculated, and numbers that are merged over
 * several rows. They do no harm in a column that nobody reads, so a reader asks about the columns that it uses. Columns
 * count from 0.
 */
public final class DoubtfulCells {
    private static final int LONGEST_NAME = 200;
    private static final Pattern VALUE_HEADING = Pattern.compile("[\\s(+.,\\p{Pd}\u2212]*\\d[^\\p{L}]*");
    private static final Pattern COUNT_HEADING =
            Pattern.compile("(?i)\\W*(?:counts?|n|agents|seats|members|respondents)\\W*");

    private final Predicate<String> isTotal;
    private final int headerRow;
    private final FirstInColumn formulas = new FirstInColumn();
    private final FirstInColumn formulasOutsideTotalRows = new FirstInColumn();
    private final FirstInColumn mergedNumbers = new FirstInColumn();

    /** These are empty until a row has the headings of a table: a count and a value. */
    private final Map<Integer, String> tableHeadings = new HashMap<>();

    DoubtfulCells(Predicate<String> isTotal, int headerRow) {
        this.isTotal = isTotal;
        this.headerRow = headerRow;
    }

    /** Refuses a column that cannot be read as groups or answers. A merged code is as good as a merged name. */
    public void requireLabels(int column) {
        formulas.in(column).ifPresent(formula -> {
            throw uncalculated(formula);
        });
    }

    /** Refuses a column that cannot be added up, as weights and counts are. */
    public void requireAmounts(int column) {
        requireLabels(column);
        mergedNumbers.in(column).ifPresent(number -> {
            throw merged(number);
        });
    }

    /** Refuses whatever a table reads. If the sheet has no table's header, any of its columns may be added up. */
    public void requireTable() {
        boolean isTable = !tableHeadings.isEmpty();
        for (FirstInColumn.Found formula : (isTable ? formulasOutsideTotalRows : formulas).inReadingOrder()) {
            if (!isTotal.test(heading(formula.column()))) {
                throw uncalculated(formula);
            }
        }
        for (FirstInColumn.Found number : mergedNumbers.inReadingOrder()) {
            if (!isTable || holdsAmounts(number.column())) {
                throw merged(number);
            }
        }
    }

    /** Takes the sheet's rows in order. Titles above the header are not data, nor is a lone cell such as a footnote. */
    void note(SheetRow row) {
        if (row.number() < headerRow) {
            return;
        }
        boolean isTableHeader = tableHeadings.isEmpty() && has(row, COUNT_HEADING) && has(row, VALUE_HEADING);
        if (isTableHeader) {
            row.cells().forEach((column, cell) -> tableHeadings.put(column, name(cell)));
        }
        boolean hasFormula =
                row.cells().values().stream().anyMatch(cell -> cell.kind() == SheetCell.CellKind.UNCALCULATED);
        boolean isType = hasFormula && (isTableHeader || !isNamedAsTotal(row));
        row.cells().forEach((column, cell) -> {
            if (cell.isRepeatedNumber()) {
                mergedNumbers.add(row.number(), column, cell);
            } else if (cell.kind() == SheetCell.CellKind.UNCALCULATED
                    && (row.cells().size() > 1 || cell.width() > 1)) {
                formulas.add(row.number(), column, cell);
                if (isType || !holdsAmounts(column)) {
                    formulasOutsideTotalRows.add(row.number(), column, cell);
                }
            }
        });
    }

    /** A table leaves out a total whose numbers are unknown. Its name stands before them. */
    private boolean isNamedAsTotal(SheetRow row) {
        return row.cells().values().stream()
                .takeWhile(cell -> cell.kind() == SheetCell.CellKind.TEXT)
                .map(DoubtfulCells::name)
                .anyMatch(isTotal);
    }

    private boolean holdsAmounts(int column) {
        return VALUE_HEADING.matcher(heading(column)).matches()
                || COUNT_HEADING.matcher(heading(column)).matches();
    }

    private String heading(int column) {
        return tableHeadings.getOrDefault(column, "");
    }

    private static boolean has(SheetRow row, Pattern heading) {
        return row.cells().values().stream()
                .anyMatch(cell -> heading.matcher(name(cell)).matches());
    }

    /** The text of a cell, if it may be a heading or a name. */
    private static String name(SheetCell cell) {
        return cell.kind() == SheetCell.CellKind.UNCALCULATED || cell.text().length() > LONGEST_NAME ? "" : cell.text();
    }

    private static InvalidInputException uncalculated(FirstInColumn.Found formula) {
        // A cell that shares the formula of another does not spell it out.
        String named = formula.text().equals("=") ? "" : " " + Words.quoted(formula.text());
        return refusal(
                formula,
                "the formula" + named + " was never calculated: the workbook leaves it to be calculated on loading",
                "Open the workbook in a spreadsheet, recalculate all formulas, and save it. Or write values in their place.");
    }

    private static InvalidInputException merged(FirstInColumn.Found number) {
        return refusal(
                number,
                "the number " + number.text()
                        + " is merged over several rows, and may be meant for each or for all together",
                "Unmerge the cells, and give each row its own number.");
    }

    private static InvalidInputException refusal(FirstInColumn.Found cell, String problem, String fix) {
        return new InvalidInputException("", problem, fix)
                .at(
                        "line " + cell.row() + ", column " + (cell.column() + 1),
                        "cell " + CellRange.address(cell.row(), cell.column()),
                        Words.excerpt(cell.text()));
    }
}
