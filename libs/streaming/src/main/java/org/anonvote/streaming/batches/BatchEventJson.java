package org.anonvote.streaming.batches;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.Problem;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.jspecify.annotations.Nullable;

/** A batch event on the wire: an object whose {@code event} is {@code claimed}, or the stage moved to. */
final class BatchEventJson {
    private static final JsonFactory JSON = new JsonFactory();
    private static final String CLAIMED = "claimed";

    private BatchEventJson() {}

    static Envelope write(BatchEvent event) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            if (event instanceof BatchEvent.Claimed claimed) {
                writeClaim(claimed, json);
            } else if (event instanceof BatchEvent.Moved moved) {
                json.writeStringField("event", word(moved.stage()));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Envelope(event.id(), event.claim(), bytes.toByteArray());
    }

    private static void writeClaim(BatchEvent.Claimed claimed, JsonGenerator json) throws IOException {
        json.writeStringField("event", CLAIMED);
        if (claimed.replaces().isPresent()) {
            json.writeStringField(
                    "replaces", HexFormat.of().toHexDigits(claimed.replaces().getAsLong()));
        }
        if (claimed.rejection() != null) {
            json.writeStringField("rejection", new String(claimed.rejection().toJson(), StandardCharsets.UTF_8));
            return;
        }
        Manifest manifest = claimed.manifest();
        if (manifest.name() != null) {
            json.writeStringField("name", manifest.name());
        }
        json.writeNumberField("size", manifest.size());
        json.writeStringField("fingerprint", manifest.fingerprint());
        json.writeStringField("kind", manifest.kind());
        if (manifest.maximize() != null) {
            json.writeStringField("maximize", manifest.maximize().key());
        }
        json.writeObjectFieldStart("parameters");
        for (int p = 0; p < manifest.parameters().size(); p++) {
            json.writeNumberField(
                    manifest.parameters().get(p), manifest.parameterSizes().get(p));
        }
        json.writeEndObject();
    }

    static BatchEvent read(byte @Nullable [] value) throws UnreadableRecordException {
        Envelope envelope = Envelope.read(value);
        Map<String, String> fields = new HashMap<>();
        Map<String, Integer> parameters = new LinkedHashMap<>();
        try (JsonParser json = JSON.createParser(envelope.document())) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_OBJECT && name.equals("parameters")) {
                    while (json.nextValue() != JsonToken.END_OBJECT) {
                        parameters.put(json.currentName(), json.getIntValue());
                    }
                } else {
                    fields.put(name, json.getText());
                    json.skipChildren();
                }
            }
            return event(envelope, fields, parameters);
        } catch (IOException | IllegalArgumentException e) {
            throw new UnreadableRecordException("The record is not a batch event: " + e.getMessage());
        }
    }

    private static BatchEvent event(Envelope envelope, Map<String, String> fields, Map<String, Integer> parameters) {
        String event = required(fields, "event");
        if (!event.equals(CLAIMED)) {
            return new BatchEvent.Moved(
                    envelope.batch(), envelope.claim(), named(Batch.Stage.values(), BatchEventJson::word, event));
        }
        String previous = fields.get("replaces");
        OptionalLong replaces =
                previous == null ? OptionalLong.empty() : OptionalLong.of(HexFormat.fromHexDigitsToLong(previous));
        String rejection = fields.get("rejection");
        if (rejection != null) {
            Problem problem = Problem.fromJson(rejection.getBytes(StandardCharsets.UTF_8));
            return new BatchEvent.Claimed(envelope.batch(), envelope.claim(), replaces, Manifest.EMPTY, problem);
        }
        String maximize = fields.get("maximize");
        Manifest manifest = new Manifest(
                fields.get("name"),
                Integer.parseInt(required(fields, "size")),
                required(fields, "fingerprint"),
                required(fields, "kind"),
                List.copyOf(parameters.keySet()),
                List.copyOf(parameters.values()),
                maximize == null ? null : named(Ratio.values(), Ratio::key, maximize));
        return new BatchEvent.Claimed(envelope.batch(), envelope.claim(), replaces, manifest, null);
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("it has no \"" + name + "\"");
        }
        return value;
    }

    private static <T> T named(T[] choices, Function<T, String> word, String given) {
        return Stream.of(choices)
                .filter(choice -> word.apply(choice).equals(given))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("\"" + given + "\" is unknown to this release"));
    }

    private static String word(Batch.Stage stage) {
        return stage.name().toLowerCase(Locale.ROOT);
    }
}
