package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.Optional;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Plain records to and from JSON. The mapper is slow to start, so no job or result passes through here. */
public final class Binding {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(new SimpleModule().addSerializer(BigFraction.class, new JsonSerializer<>() {
                @Override
                public void serialize(BigFraction x, JsonGenerator out, SerializerProvider unused) throws IOException {
                    Json.quantity(x).writeTo(out);
                }
            }))
            .build();

    private Binding() {}

    /** A field for each component. A fraction is a {@linkplain Json#quantity quantity}. */
    public static Json of(Record value) {
        return out -> MAPPER.writeValue(out, value);
    }

    /** Fields that the record lacks are skipped. */
    public static <T extends Record> T read(byte[] json, Class<T> type) {
        try {
            return Optional.ofNullable(MAPPER.readValue(json, type)).orElseThrow(IOException::new);
        } catch (IOException e) {
            throw new InvalidInputException("", "this is not the document that was due", "Give it as it was written.");
        }
    }
}
