package org.anonvote.aggregator.intake;

import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;
import org.anonvote.model.InvalidInputException;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;

/** A result that has been checked against its batch, and is fit to be stored, summed and exported. */
record Arrival(Batch batch, Headline row, byte[] document) {

    static Arrival of(Envelope envelope, Batch batch) throws UnreadableRecordException {
        if (!envelope.batch().equals(batch.id())) {
            throw new UnreadableRecordException("The record's claim belongs to the batch " + batch.id() + ".");
        }
        byte[] document = envelope.wholeDocument();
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
}
