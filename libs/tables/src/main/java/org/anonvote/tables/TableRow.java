package org.anonvote.tables;

import java.util.List;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/**
 * One row of a table that has something in it.
 *
 * @param cells trimmed, without the empty ones at the end
 */
record TableRow(long line, List<String> cells) {
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String place() {
        return "line " + line;
    }

    String place(int column) {
        return place() + ", column " + (column + 1);
    }

    InvalidInputException refusal(int column, String problem, String fix) {
        return placed(new InvalidInputException("", problem, fix), column, "");
    }

    InvalidInputException placed(InvalidInputException refusal, int column, String context) {
        return refusal.at(place(column), context, Words.excerpt(cell(column)));
    }
}
