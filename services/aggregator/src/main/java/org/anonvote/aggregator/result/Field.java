package org.anonvote.aggregator.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;

/**
 * What results can be sorted and filtered by. Each has an index on (outcome, batch, its SQL, index).
 *
 * @param indexed the condition under which that index may be used
 * @param value a row's value of it, or NaN
 */
record Field(String name, String sql, String indexed, ToDoubleFunction<Headline> value) {
    static final Field INDEX = new Field("index", "index::float8", "true", Headline::index);

    /** By name, for a batch with these sweep parameters. */
    static Map<String, Field> all(List<String> parameters) {
        List<Field> fields = new ArrayList<>();
        fields.add(INDEX);
        fields.add(new Field("agents", "agents::float8", "true", row -> row.agents() == 0 ? Double.NaN : row.agents()));
        for (Figure figure : Figure.ALL) {
            fields.add(new Field(figure.key(), Row.column(figure), "true", row -> row.figure(figure)));
        }
        IntStream.range(0, parameters.size())
                .mapToObj(p -> new Field(
                        "parameters." + parameters.get(p),
                        "parameters[" + (p + 1) + "]",
                        "cardinality(parameters) >= " + (p + 1),
                        row -> row.parameter(parameters.get(p))))
                .forEach(fields::add);
        Map<String, Field> byName = new LinkedHashMap<>();
        fields.forEach(field -> byName.put(field.name(), field));
        return byName;
    }

    @Override
    public String toString() {
        return name;
    }
}
