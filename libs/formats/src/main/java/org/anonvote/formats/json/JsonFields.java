package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of the object that {@link Json#object} is writing. Each goes out as it is put. */
public final class JsonFields {
    private final JsonGenerator generator;

    JsonFields(JsonGenerator generator) {
        this.generator = generator;
    }

    public JsonFields put(String field, Json value) {
        // This repeats the catch of write() for speed. Passing the name through write() would make a lambda for every
        // field of every result.
        try {
            generator.writeFieldName(field);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(value);
        return this;
    }

    public JsonFields put(String field, @Nullable String text) {
        return put(field, Json.of(text));
    }

    public JsonFields put(String field, @Nullable Number number) {
        return put(field, Json.of(number));
    }

    public JsonFields put(String field, @Nullable Boolean truth) {
        return put(field, new Scalar(truth));
    }

    public JsonFields object(String field, Consumer<JsonFields> fields) {
        return put(field, Json.object(fields));
    }

    /** Leaves the field out if there is no value. */
    public <T> JsonFields optional(String field, @Nullable T value, Function<T, Json> form) {
        return value == null ? this : put(field, form.apply(value));
    }

    /** Leaves the field out if the list is empty. */
    public <T> JsonFields nonEmpty(String field, List<T> items, Function<T, Json> form) {
        return items.isEmpty() ? this : put(field, Json.list(items, form));
    }

    void write(Json value) {
        try {
            value.writeTo(generator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
