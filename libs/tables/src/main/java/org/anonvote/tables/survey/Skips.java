package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.anonvote.tables.cells.TableRow;

/** The labels whose rows are left out: by --skip in any chosen column, and by --skip-in in one column, chosen or not. */
final class Skips {
    private static final int REMEMBERED = 2_000;

    /** By column, so that a spelling's key is worked out once and not for every row. */
    private final Map<Integer, Labels> spellings = new HashMap<>();

    private final Set<String> anywhere = new HashSet<>();
    private final Map<Integer, Set<String>> byColumn = new TreeMap<>();

    /** The options that no row has met so far, by their column and their label's key. */
    private final Map<Map.Entry<Integer, String>, String> unmet = new LinkedHashMap<>();

    Skips(SurveyOptions options, SurveyHeader header) {
        options.all("skip").forEach(label -> anywhere.add(Label.key(label)));
        for (String pair : options.all("skip-in")) {
            int split = pair.indexOf('=');
            if (split < 0) {
                throw SurveyOptions.refusal("skip-in", pair, "has no =", "Give a column, =, and a label.");
            }
            int column = header.column(pair.substring(0, split), "--skip-in");
            String key = Label.key(pair.substring(split + 1));
            byColumn.computeIfAbsent(column, first -> new HashSet<>()).add(key);
            unmet.put(Map.entry(column, key), pair);
        }
    }

    /** The keys of the labels that are skipped in every chosen column. */
    Set<String> anywhere() {
        return anywhere;
    }

    /** The columns that --skip-in reads. */
    Set<Integer> columns() {
        return byColumn.keySet();
    }

    /** The columns, from left to right, in which the row has a label that --skip-in names. */
    List<Integer> columnsAgainst(TableRow row) {
        List<Integer> against = new ArrayList<>();
        for (Map.Entry<Integer, Set<String>> column : byColumn.entrySet()) {
            Label label = spellings
                    .computeIfAbsent(column.getKey(), at -> new Labels(at, REMEMBERED))
                    .count(row);
            String key = label == null ? Label.key(row.cell(column.getKey())) : label.key();
            if (column.getValue().contains(key)) {
                unmet.remove(Map.entry(column.getKey(), key));
                against.add(column.getKey());
            }
        }
        return against;
    }

    /** A --skip-in that met no row may be misspelt, and then rows were counted that should not have been. */
    List<String> doubts() {
        return unmet.values().stream()
                .map(pair -> "No row has " + Label.quoted(pair) + " of --skip-in.")
                .toList();
    }
}
