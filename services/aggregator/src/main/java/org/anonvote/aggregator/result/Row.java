package org.anonvote.aggregator.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.anonvote.aggregator.api.ApiJson;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A row of the result table. A double is NaN where the result lacks the figure, or where it overflows.
 *
 * @param agents 0 if the job failed before they were known
 * @param bestThreshold 0 if the job failed
 * @param figures in the order of {@link Figure#ALL}
 * @param parameters in the order of the batch's
 */
public record Row(
        int index,
        Finding outcome,
        boolean overridesUnanimity,
        int agents,
        int bestThreshold,
        int documentBytes,
        @Nullable String name,
        @Nullable String reason,
        double[] parameters,
        double[] figures) {

    /** What {@link #read} expects, in its order. */
    static final String COLUMNS =
            "index, outcome, overrides_unanimity, agents, best_threshold, document_bytes, name, reason, parameters, "
                    + Figure.ALL.stream().map(Figure::column).collect(Collectors.joining(", "));

    private static final int FIRST_FIGURE = 10;

    public static Row of(Headline result, List<String> parameterNames, int documentBytes) {
        double[] parameters = new double[parameterNames.size()];
        Arrays.setAll(parameters, p -> value(result.parameters().get(parameterNames.get(p))));
        double[] figures = new double[Figure.ALL.size()];
        Arrays.setAll(figures, f -> value(Figure.ALL.get(f).in(result)));
        return new Row(
                result.index(),
                Finding.of(result),
                Objects.equals(result.overridesUnanimity(), true),
                result.agents(),
                Objects.requireNonNullElse(result.bestThreshold(), 0),
                documentBytes,
                result.name(),
                result.reason(),
                parameters,
                figures);
    }

    static Row read(ResultSet row) throws SQLException {
        Double[] stored = (Double[]) row.getArray(9).getArray();
        double[] parameters = new double[stored.length];
        Arrays.setAll(parameters, p -> Objects.requireNonNullElse(stored[p], Double.NaN));
        double[] figures = new double[Figure.ALL.size()];
        for (int f = 0; f < figures.length; f++) {
            double figure = row.getDouble(FIRST_FIGURE + f);
            figures[f] = row.wasNull() ? Double.NaN : figure;
        }
        return new Row(
                row.getInt(1),
                Finding.of(row.getInt(2)),
                row.getBoolean(3),
                row.getInt(4),
                row.getInt(5),
                row.getInt(6),
                row.getString(7),
                row.getString(8),
                parameters,
                figures);
    }

    @SuppressWarnings("EnumOrdinal") // The array is laid out by the enum, and is never stored that way.
    public double figure(Figure figure) {
        return figures[figure.ordinal()];
    }

    public double parameter(int position) {
        return parameters[position];
    }

    /** Writes it under the names that its document uses, so that a client reads both alike. */
    public void write(JsonGenerator json, StoredBatch batch) throws IOException {
        boolean failed = outcome == Finding.FAILED;
        json.writeStartObject();
        json.writeStringField("batch", batch.id());
        json.writeNumberField("index", index);
        json.writeStringField("name", name);
        json.writeStringField("status", outcome.status().key());
        json.writeStringField("reason", reason);
        json.writeObjectField("agents", agents == 0 ? null : agents);
        json.writeObjectFieldStart("parameters");
        for (int p = 0; p < parameters.length; p++) {
            writeValue(json, batch.axes().get(p).name(), parameters[p]);
        }
        json.writeEndObject();
        writeFigures(json, "welfare", Figure.WELFARE);
        json.writeObjectField("bestThreshold", failed ? null : bestThreshold);
        json.writeObjectField("cardinalBeatsOrdinal", outcome.isOptimal() ? outcome == Finding.GAIN : null);
        json.writeObjectField("overridesUnanimity", failed ? null : overridesUnanimity);
        writeFigures(json, "ratios", Figure.RATIOS);
        json.writeEndObject();
    }

    private void writeFigures(JsonGenerator json, String field, List<Figure> some) throws IOException {
        json.writeObjectFieldStart(field);
        for (Figure figure : some) {
            writeValue(json, figure.key(), figure(figure));
        }
        json.writeEndObject();
    }

    private static void writeValue(JsonGenerator json, String field, double value) throws IOException {
        if (Double.isNaN(value)) {
            json.writeNullField(field);
        } else {
            json.writeObjectFieldStart(field);
            ApiJson.number(json, "value", value);
            json.writeEndObject();
        }
    }

    /** Adding 0 turns the -0 of an underflow into 0. */
    private static double value(@Nullable Quantity quantity) {
        Double value = quantity == null ? null : quantity.value();
        return value == null ? Double.NaN : value + 0.0;
    }
}
