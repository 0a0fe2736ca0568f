package org.anonvote.tables.cells;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Watches the characters on their way to the CSV parser, and remembers which lines begin with a quotation mark. The
 * parser removes those marks, and does not tell whether a cell had them.
 */
final class QuotedLines {
    /** The positions of such lines that the parser has buffered and not yet given out as rows. */
    private final Deque<Long> starts = new ArrayDeque<>();

    private long position;
    private long lineStart;
    private boolean lineIsBlank = true;

    /** Takes the next characters of the text. A negative length, which marks its end, is ignored. */
    void watch(char[] buffer, int offset, int length) {
        for (int i = 0; i < length; i++) {
            char c = buffer[offset + i];
            if (c == '\n' || c == '\r') {
                lineStart = position + i + 1;
                lineIsBlank = true;
            } else if (lineIsBlank && c != ' ') {
                lineIsBlank = false;
                if (c == '"') {
                    starts.add(lineStart);
                }
            }
        }
        position += Math.max(length, 0);
    }

    /** Whether such a line begins at this position. Positions must be asked for in ascending order. */
    boolean beginsAt(long start) {
        while (!starts.isEmpty() && starts.getFirst() < start) {
            starts.removeFirst();
        }
        return !starts.isEmpty() && starts.getFirst() == start;
    }
}
