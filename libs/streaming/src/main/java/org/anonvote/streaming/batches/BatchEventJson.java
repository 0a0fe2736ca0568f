package org.anonvote.streaming.batches;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.OptionalLong;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.formats.RecordFormat;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a batch event as a JSON object, whose field {@code event} is {@code claimed}, {@code restored},
 * {@code mended}, or the stage that a batch moves to.
 *
 * <p>A claim is always written in the first record format, even if its jobs need a later one. An older service would
 * pass over a later format, take the id to be free, and give it to another batch. It does not have to understand a
 * batch's jobs in order to keep track of the batch.
 */
final class BatchEventJson {
    private static final String CLAIMED = "claimed";
    private static final String RESTORED = "restored";
    private static final String MENDED = "mended";
    private static final int MENDING_FORMAT = 2;

    private BatchEventJson() {}

    static Envelope write(BatchEvent event) {
        boolean mends = event instanceof BatchEvent.Restored || event instanceof BatchEvent.Mended;
        byte[] document = Json.object(out -> writeFields(event, out)).toBytes();
        return new Envelope(mends ? MENDING_FORMAT : RecordFormat.FIRST, event.id(), event.claim(), document);
    }

    private static void writeFields(BatchEvent event, JsonFields out) {
        if (event instanceof BatchEvent.Claimed claimed) {
            out.put("event", CLAIMED);
            claimed.replaces()
                    .ifPresent(claim -> out.put("replaces", HexFormat.of().toHexDigits(claim)));
            writeContent(claimed.manifest(), claimed.rejection(), out);
        } else if (event instanceof BatchEvent.Moved moved) {
            out.put("event", moved.stage().key());
        } else if (event instanceof BatchEvent.Restored restored) {
            Batch batch = restored.batch();
            out.put("event", RESTORED)
                    .put("stage", batch.stage().key())
                    .put("submittedAt", batch.submittedAt().toEpochMilli())
                    .put("changedAt", batch.changedAt().toEpochMilli());
            writeContent(batch.manifest(), batch.rejection(), out);
        } else if (event instanceof BatchEvent.Mended mended) {
            out.put("event", MENDED).put("start", mended.start());
        }
    }

    private static void writeContent(Manifest manifest, @Nullable Problem rejection, JsonFields out) {
        if (rejection != null) {
            out.put("rejection", new String(rejection.toJson(), StandardCharsets.UTF_8));
            return;
        }
        out.optional("name", manifest.name(), Json::of)
                .put("size", manifest.size())
                .put("fingerprint", manifest.fingerprint())
                .put("kind", manifest.kind())
                .optional("maximize", manifest.maximize(), ratio -> Json.of(ratio.key()))
                .object("parameters", sizes -> manifest.axes().forEach(axis -> sizes.put(axis.name(), axis.size())));
    }

    static BatchEvent read(byte @Nullable [] value) throws UnreadableRecordException {
        Envelope envelope = Envelope.read(value);
        try {
            return event(envelope, JsonInput.parse(envelope.document()));
        } catch (IllegalArgumentException e) {
            throw new UnreadableRecordException("The record is not a batch event: " + e.getMessage());
        }
    }

    private static BatchEvent event(Envelope envelope, Node node) {
        String event = node.get("event").string();
        if (event.equals(MENDED)) {
            return new BatchEvent.Mended(node.get("start").longInteger());
        }
        if (!event.equals(CLAIMED) && !event.equals(RESTORED)) {
            return new BatchEvent.Moved(envelope.batch(), envelope.claim(), stage(node.get("event")));
        }
        Problem problem = node.find("rejection")
                .map(text -> Problem.fromJson(text.string().getBytes(StandardCharsets.UTF_8)))
                .orElse(null);
        Manifest manifest = problem == null ? manifest(node) : Manifest.EMPTY;
        if (event.equals(RESTORED)) {
            return new BatchEvent.Restored(new Batch(
                    envelope.claim(),
                    envelope.batch(),
                    stage(node.get("stage")),
                    manifest,
                    problem,
                    Instant.ofEpochMilli(node.get("submittedAt").longInteger()),
                    Instant.ofEpochMilli(node.get("changedAt").longInteger())));
        }
        OptionalLong replaces = node.find("replaces").stream()
                .mapToLong(claim -> HexFormat.fromHexDigitsToLong(claim.string()))
                .findAny();
        return new BatchEvent.Claimed(envelope.batch(), envelope.claim(), replaces, manifest, problem);
    }

    private static Manifest manifest(Node node) {
        return new Manifest(
                node.find("name").map(Node::string).orElse(null),
                node.get("size").integer(),
                node.get("fingerprint").string(),
                node.get("kind").string(),
                node.fields("parameters").stream()
                        .map(axis -> new SweepParameter(axis.key(), axis.integer()))
                        .toList(),
                node.find("maximize").map(SearchJson::ratio).orElse(null));
    }

    private static Batch.Stage stage(Node node) {
        return node.oneOf(Batch.Stage.values(), Batch.Stage::key, "an event or a stage");
    }
}
