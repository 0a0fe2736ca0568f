package org.anonvote.tables.types;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.cells.TableRow;

/** What a result says of the rows that were left out. Past the first few they are only counted. */
final class RowNotes {
    private static final int MOST = 50;

    private final SortedMap<Long, String> byLine = new TreeMap<>();
    private long more;

    void leftOut(TableRow row, String why) {
        add(row, "is " + why + ", and was left out");
    }

    void add(TableRow row, String what) {
        put(row.line(), row.described() + " " + what + ".");
    }

    void addAll(RowNotes others) {
        others.byLine.forEach(this::put);
        more += others.more;
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(byLine.values());
        if (more > 0) {
            sentences.add("There are such notes on " + Words.count(more) + " more rows.");
        }
        return sentences;
    }

    private void put(long line, String sentence) {
        byLine.put(line, sentence);
        if (byLine.size() > MOST) {
            byLine.remove(byLine.lastKey());
            more++;
        }
    }
}
