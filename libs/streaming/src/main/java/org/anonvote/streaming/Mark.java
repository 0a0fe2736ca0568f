package org.anonvote.streaming;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * What a group commits for a partition: where to go on, and how often the records from there have been begun by a
 * process that then died. A try is counted before it begins, and taken back if it ends in any orderly way.
 *
 * @param offset the next record to handle
 * @param tries how many unfinished tries the record at {@code offset} was part of
 * @param until the end, exclusive, of the records that shared those tries
 */
record Mark(long offset, int tries, long until) {
    /** Records are tried together this often. After that they are tried alone, so that a death blames only one. */
    static final int SHARED_TRIES = 2;

    private static final Pattern METADATA = Pattern.compile("tries=([0-9]{1,9}) until=([0-9]{1,18})");

    static Mark clean(long offset) {
        return new Mark(offset, 0, offset);
    }

    static Mark of(OffsetAndMetadata committed) {
        Matcher metadata = METADATA.matcher(committed.metadata());
        return metadata.matches()
                ? new Mark(committed.offset(), Integer.parseInt(metadata.group(1)), Long.parseLong(metadata.group(2)))
                : clean(committed.offset());
    }

    OffsetAndMetadata toCommit() {
        return new OffsetAndMetadata(offset, tries == 0 ? "" : "tries=" + tries + " until=" + until);
    }

    /** The mark once all before {@code next} is handled. Lone tries were of one record, so they do not carry over. */
    Mark at(long next) {
        if (next == offset) {
            return this;
        }
        return next > offset && next < until ? new Mark(next, Math.min(tries, SHARED_TRIES), until) : clean(next);
    }

    /** The mark while the records from here up to {@code end}, exclusive, are being tried. */
    Mark begun(long end) {
        return new Mark(offset, tries + 1, Math.max(until, end));
    }
}
