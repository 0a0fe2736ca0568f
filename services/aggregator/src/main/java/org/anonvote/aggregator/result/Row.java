package org.anonvote.aggregator.result;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.anonvote.model.Restriction;
import org.jspecify.annotations.Nullable;

/** A row of the result table: a headline without its fractions, and the length of its document. */
record Row(Headline headline, int documentBytes) {
    /** What {@link #read} expects, in its order. */
    static final String COLUMNS =
            "index, outcome, overrides_unanimity, agents, best_threshold, document_bytes, name, reason, parameters, restrictions, "
                    + Figure.ALL.stream().map(Row::column).collect(Collectors.joining(", "));

    private static final int FIRST_FIGURE = 11;

    static String column(Figure figure) {
        return figure.name().toLowerCase(Locale.ROOT);
    }

    static Row read(ResultSet row, StoredBatch batch) throws SQLException {
        Double[] stored = (Double[]) row.getArray(9).getArray();
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        for (int p = 0; p < stored.length; p++) {
            parameters.put(batch.manifest().axes().get(p).name(), new Quantity(null, stored[p]));
        }
        Map<Figure, Quantity> figures = new EnumMap<>(Figure.class);
        for (int f = 0; f < Figure.ALL.size(); f++) {
            figures.put(Figure.ALL.get(f), new Quantity(null, row.getObject(FIRST_FIGURE + f, Double.class)));
        }
        Headline headline = new Headline(
                row.getInt(1),
                row.getString(7),
                Finding.of(row.getInt(2)),
                row.getString(8),
                row.getInt(4),
                parameters,
                figures,
                null,
                row.getInt(5),
                List.of(),
                row.getBoolean(3),
                restrictions(row.getString(10)),
                List.of());
        return new Row(headline, row.getInt(6));
    }

    /** The stored form of a result's restrictions: their keys with commas between, or null. */
    static @Nullable String keys(Set<Restriction> restrictions) {
        return restrictions.isEmpty()
                ? null
                : restrictions.stream().map(Restriction::key).collect(Collectors.joining(","));
    }

    private static Set<Restriction> restrictions(@Nullable String keys) {
        return keys == null ? Set.of() : EnvironmentJson.restrictions(List.of(keys.split(",", -1))::contains);
    }

    int index() {
        return headline.index();
    }
}
