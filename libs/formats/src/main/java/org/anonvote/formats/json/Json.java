package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interval;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A JSON value that is yet to be written. Exact numbers have the two forms that all documents share. */
public interface Json {
    Json NULL = JsonGenerator::writeNull;

    void writeTo(JsonGenerator out) throws IOException;

    /** Hands out a list's items one by one, so that they are never all in memory. */
    interface Items {
        void handTo(Consumer<Json> list) throws IOException;
    }

    static Json object(Consumer<JsonFields> fields) {
        return out -> {
            out.writeStartObject();
            fields.accept(new JsonFields(out));
            out.writeEndObject();
        };
    }

    static <T> Json list(Iterable<T> items, Function<T, Json> form) {
        return streamed(list -> items.forEach(item -> list.accept(form.apply(item))));
    }

    static Json streamed(Items items) {
        return out -> {
            out.writeStartArray();
            items.handTo(new JsonFields(out)::write);
            out.writeEndArray();
        };
    }

    static Json of(@Nullable String text) {
        return new Scalar(text);
    }

    /** Null for NaN and the infinities. */
    static Json of(@Nullable Number number) {
        return number == null || !Double.isFinite(number.doubleValue()) ? NULL : new Scalar(number);
    }

    /** What is JSON already. */
    static Json raw(String json) {
        return out -> out.writeRawValue(json);
    }

    /** {@code "p/q"}. */
    static Json exact(BigFraction x) {
        return of(Fractions.text(x));
    }

    /** {@code {"exact": "p/q", "value": 0.5}}, where the value is null if it is past the range of a double. */
    static Json quantity(@Nullable BigFraction x) {
        return x == null ? NULL : new Scalar(x);
    }

    /** {@code {"lower": QUANTITY, "upper": QUANTITY}}. */
    static Json interval(Interval interval) {
        return object(ends -> ends.put("lower", quantity(interval.lower())).put("upper", quantity(interval.upper())));
    }

    /** On one line, in UTF-8, without a line break. */
    default byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try {
            writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Leaves the stream open. A value that breaks off is not closed as if it were whole. */
    default void writeTo(OutputStream stream) throws IOException {
        try (JsonGenerator out = JsonInput.FACTORY.createGenerator(stream)) {
            writeTo(out);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
