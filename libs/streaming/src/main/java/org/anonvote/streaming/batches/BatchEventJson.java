package org.anonvote.streaming.batches;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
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
import org.anonvote.formats.RecordFormat;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.jspecify.annotations.Nullable;

/**
 * A batch event on the wire: an object whose {@code event} is {@code claimed}, {@code restored}, {@code mended}, or the
 * stage moved to. A claim has the first format whatever its jobs need: a service that passed over it would give its id
 * away, and any release can follow a batch of a kind that it does not know.
 */
final class BatchEventJson {
    private static final JsonFactory JSON = new JsonFactory();
    private static final String CLAIMED = "claimed";
    private static final String RESTORED = "restored";
    private static final String MENDED = "mended";
    private static final int MENDING_FORMAT = 2;

    private BatchEventJson() {}

    static Envelope write(BatchEvent event) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            if (event instanceof BatchEvent.Claimed claimed) {
                json.writeStringField("event", CLAIMED);
                if (claimed.replaces().isPresent()) {
                    json.writeStringField(
                            "replaces",
                            HexFormat.of().toHexDigits(claimed.replaces().getAsLong()));
                }
                writeContent(claimed.manifest(), claimed.rejection(), json);
            } else if (event instanceof BatchEvent.Moved moved) {
                json.writeStringField("event", word(moved.stage()));
            } else if (event instanceof BatchEvent.Restored restored) {
                Batch batch = restored.batch();
                json.writeStringField("event", RESTORED);
                json.writeStringField("stage", word(batch.stage()));
                json.writeNumberField("submittedAt", batch.submittedAt().toEpochMilli());
                json.writeNumberField("changedAt", batch.changedAt().toEpochMilli());
                writeContent(batch.manifest(), batch.rejection(), json);
            } else if (event instanceof BatchEvent.Mended mended) {
                json.writeStringField("event", MENDED);
                json.writeNumberField("start", mended.start());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        boolean mends = event instanceof BatchEvent.Restored || event instanceof BatchEvent.Mended;
        return new Envelope(
                mends ? MENDING_FORMAT : RecordFormat.FIRST, event.id(), event.claim(), bytes.toByteArray());
    }

    private static void writeContent(Manifest manifest, @Nullable Problem rejection, JsonGenerator json)
            throws IOException {
        if (rejection != null) {
            json.writeStringField("rejection", new String(rejection.toJson(), StandardCharsets.UTF_8));
            return;
        }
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
        if (event.equals(MENDED)) {
            return new BatchEvent.Mended(Long.parseLong(required(fields, "start")));
        }
        if (!event.equals(CLAIMED) && !event.equals(RESTORED)) {
            return new BatchEvent.Moved(envelope.batch(), envelope.claim(), stage(event));
        }
        String rejection = fields.get("rejection");
        Problem problem = rejection == null ? null : Problem.fromJson(rejection.getBytes(StandardCharsets.UTF_8));
        Manifest manifest = rejection == null ? manifest(fields, parameters) : Manifest.EMPTY;
        if (event.equals(RESTORED)) {
            return new BatchEvent.Restored(new Batch(
                    envelope.claim(),
                    envelope.batch(),
                    stage(required(fields, "stage")),
                    manifest,
                    problem,
                    Instant.ofEpochMilli(Long.parseLong(required(fields, "submittedAt"))),
                    Instant.ofEpochMilli(Long.parseLong(required(fields, "changedAt")))));
        }
        String previous = fields.get("replaces");
        OptionalLong replaces =
                previous == null ? OptionalLong.empty() : OptionalLong.of(HexFormat.fromHexDigitsToLong(previous));
        return new BatchEvent.Claimed(envelope.batch(), envelope.claim(), replaces, manifest, problem);
    }

    private static Manifest manifest(Map<String, String> fields, Map<String, Integer> parameters) {
        String maximize = fields.get("maximize");
        return new Manifest(
                fields.get("name"),
                Integer.parseInt(required(fields, "size")),
                required(fields, "fingerprint"),
                required(fields, "kind"),
                List.copyOf(parameters.keySet()),
                List.copyOf(parameters.values()),
                maximize == null ? null : named(Ratio.values(), Ratio::key, maximize));
    }

    private static Batch.Stage stage(String word) {
        return named(Batch.Stage.values(), BatchEventJson::word, word);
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
