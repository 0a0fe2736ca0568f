package org.anonvote.tables.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.tables.cells.TotalNames;

/** The rows under one environment's name, with what was left out among them. */
final class EnvironmentRows {
    private final String name;
    private final boolean namedAsTotal;
    private final List<RowNumbers> rows = new ArrayList<>();
    private final Map<RowNumbers, Above> above = new HashMap<>(0);
    private final RowNotes notes = new RowNotes();

    /** The environment that stands just above a row. */
    record Above(String name, List<RowNumbers> rows) {}

    EnvironmentRows(String name) {
        this.name = name;
        this.namedAsTotal = TotalNames.matches(name);
    }

    String name() {
        return name;
    }

    boolean isNamedAsTotal() {
        return namedAsTotal;
    }

    List<RowNumbers> rows() {
        return rows;
    }

    RowNotes notes() {
        return notes;
    }

    void add(RowNumbers row, EnvironmentRows previous) {
        rows.add(row);
        if (previous != this && (row.type().isEmpty() || row.isNamedAsTotal())) {
            above.put(row, new Above(previous.name, previous.rows));
        }
    }

    Above above(RowNumbers row) {
        return above.getOrDefault(row, new Above("", List.of()));
    }
}
