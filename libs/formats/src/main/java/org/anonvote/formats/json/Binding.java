package org.anonvote.formats.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.anonvote.model.InvalidInputException;

/** Plain records to and from JSON. The mapper is slow to start, so no job or result passes through here. */
public final class Binding {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Binding() {}

    public static byte[] write(Record value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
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
