package org.anonvote.aggregator.intake;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.model.InvalidInputException;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;

/** A result that has been checked against its batch, and is fit to be stored, summed and exported. */
record Arrival(Batch batch, Headline row, byte[] document) {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(JsonFactory.Feature.CHARSET_DETECTION).build();

    static Arrival of(Envelope envelope, Batch batch) throws UnreadableRecordException {
        if (!envelope.batch().equals(batch.id())) {
            throw new UnreadableRecordException("The record's claim belongs to the batch " + batch.id() + ".");
        }
        byte[] document = oneLine(envelope.document());
        Headline row;
        try {
            row = Headline.read(document);
        } catch (InvalidInputException e) {
            throw new UnreadableRecordException("The record is not a result: " + e.getMessage());
        }
        if (row.index() >= batch.manifest().size()) {
            throw new UnreadableRecordException("The result has index " + row.index() + ", but its batch has size "
                    + batch.manifest().size() + ".");
        }
        for (Figure ratio : Figure.RATIOS) {
            if (row.figure(ratio) < 0) {
                throw new UnreadableRecordException("The result's " + ratio.key() + " is negative.");
            }
        }
        return new Arrival(batch, row, document);
    }

    /** The headline is only a document's front, and a torn end would tear every page and export that held it. */
    private static byte[] oneLine(byte[] document) throws UnreadableRecordException {
        try (JsonParser json = JSON.createParser(document)) {
            json.nextToken();
            json.skipChildren();
            boolean breaksLines = json.currentLocation().getLineNr() > 1;
            if (json.nextToken() != null) {
                throw new UnreadableRecordException("The record goes on after its result.");
            }
            return breaksLines || document[document.length - 1] != '}' ? withoutLineBreaks(document) : document;
        } catch (JsonProcessingException e) {
            throw new UnreadableRecordException("The record is not JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new UnreadableRecordException("The record is not JSON: " + e.getMessage());
        }
    }

    /** In valid JSON a line break is only ever white space. */
    private static byte[] withoutLineBreaks(byte[] document) {
        byte[] line = document.clone();
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '\n' || line[i] == '\r') {
                line[i] = ' ';
            }
        }
        return line;
    }
}
