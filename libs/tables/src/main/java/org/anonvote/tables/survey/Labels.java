package org.anonvote.tables.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.cells.TableRow;
import org.jspecify.annotations.Nullable;

/** Counts the labels of one column, up to a number of spellings that bounds the memory used. */
final class Labels {
    private final int column;
    private final int most;
    private final Map<String, Label> bySpelling = new HashMap<>();
    private final Map<String, Label> byKey = new HashMap<>();
    private boolean overflowed;

    Labels(int column, int most) {
        this.column = column;
        this.most = most;
    }

    /** The row's label, or null if there are too many. */
    @Nullable
    Label count(TableRow row) {
        String cell = row.cell(column);
        Label label = bySpelling.get(cell);
        if (label == null) {
            if (bySpelling.size() == most) {
                overflowed = true;
                return null;
            }
            Label fresh = new Label(cell, row.line());
            label = byKey.computeIfAbsent(fresh.key(), key -> fresh);
            bySpelling.put(cell, label);
        }
        label.countOne();
        return label;
    }

    int column() {
        return column;
    }

    boolean overflowed() {
        return overflowed;
    }

    boolean has(String key) {
        return byKey.containsKey(key);
    }

    List<Label> sorted() {
        return byKey.values().stream().sorted(Label.ORDER).toList();
    }

    static String listed(List<Label> labels) {
        return labels.stream()
                .map(label -> Label.quoted(label.text()) + " (" + Words.count(label.count()) + ")")
                .collect(Collectors.joining(", "));
    }
}
