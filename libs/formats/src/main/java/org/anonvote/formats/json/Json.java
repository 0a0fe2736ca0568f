package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Writes compact JSON, with exact numbers in the two forms that all documents share. */
public final class Json {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(10 * Numerals.MAX_LENGTH)
                    .maxStringLength(Allowance.OWN.numberLength())
                    .maxNameLength(1_000)
                    .build())
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private Json() {}

    /** Writes the fields of one object. */
    public interface Fields {
        void writeTo(JsonGenerator out) throws IOException;
    }

    /** One object on one line, in UTF-8, without a line break. */
    public static byte[] object(Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try {
            object(bytes, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Leaves the stream open. An object that breaks off is not closed as if it were whole. */
    public static void object(OutputStream stream, Fields fields) throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(stream)) {
            out.writeStartObject();
            fields.writeTo(out);
            out.writeEndObject();
        }
    }

    /** An object that was read, again on one line. */
    public static byte[] of(Node object) {
        return object(out -> copyFields(object, out));
    }

    private static void copyFields(Node object, JsonGenerator out) throws IOException {
        for (Node field : object.fields()) {
            out.writeFieldName(field.key());
            copy(field, out);
        }
    }

    private static void copy(Node node, JsonGenerator out) throws IOException {
        switch (node.kind()) {
            case OBJECT -> {
                out.writeStartObject();
                copyFields(node, out);
                out.writeEndObject();
            }
            case LIST -> {
                out.writeStartArray();
                for (Node item : node.items()) {
                    copy(item, out);
                }
                out.writeEndArray();
            }
            case STRING -> out.writeString(node.literal());
            default -> out.writeRawValue(node.literal());
        }
    }

    /** {@code "p/q"}. */
    public static String exact(BigFraction x) {
        if (Numerals.bits(x) >= Long.SIZE - 1) {
            return Fractions.text(x);
        }
        long denominator = Math.abs(x.getDenominator().longValue());
        long numerator = Math.abs(x.getNumerator().longValue()) * x.signum();
        return denominator == 1 ? Long.toString(numerator) : numerator + "/" + denominator;
    }

    /** {@code ["p/q", ...]}. */
    public static void exacts(JsonGenerator out, List<BigFraction> numbers) throws IOException {
        out.writeStartArray();
        for (BigFraction number : numbers) {
            out.writeString(exact(number));
        }
        out.writeEndArray();
    }

    /** {@code {"exact": "p/q", "value": 0.5}}, where the value is null if it is past the range of a double. */
    public static void quantity(JsonGenerator out, BigFraction x) throws IOException {
        out.writeStartObject();
        out.writeStringField("exact", exact(x));
        number(out, "value", x.doubleValue());
        out.writeEndObject();
    }

    public static void quantity(JsonGenerator out, String field, BigFraction x) throws IOException {
        out.writeFieldName(field);
        quantity(out, x);
    }

    /** Null for NaN and the infinities. */
    public static void number(JsonGenerator out, String field, double x) throws IOException {
        out.writeObjectField(field, Double.isFinite(x) ? x : null);
    }

    public static void optional(JsonGenerator out, String field, @Nullable String text) throws IOException {
        if (text != null) {
            out.writeStringField(field, text);
        }
    }

    /** The field {@code warnings}, unless there are none. */
    public static void warnings(JsonGenerator out, List<String> warnings) throws IOException {
        if (!warnings.isEmpty()) {
            out.writeFieldName("warnings");
            out.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
        }
    }

    public static List<String> warnings(Node document) {
        return document.find("warnings").map(list -> list.items(Node::string)).orElse(List.of());
    }
}
