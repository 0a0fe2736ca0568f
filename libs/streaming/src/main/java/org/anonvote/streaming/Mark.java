package org.anonvote.streaming;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * What a consumer group commits for a partition: where to go on, and how many processes have died while handling the
 * records there. The count travels in the metadata of the committed offset.
 *
 * <p>A process that dies cannot report it. So a try is counted before it begins, and is taken back if it ends in any
 * orderly way. The tries that a partition's next owner finds are therefore deaths.
 *
 * @param offset the next record to handle
 * @param tries how many unfinished tries the record at {@code offset} was part of
 * @param until the offset after the last record that was part of any of those tries
 */
record Mark(long offset, int tries, long until) {
    /** After this many deaths, records are tried one at a time, so that a further death counts against only one. */
    static final int SHARED_TRIES = 2;

    private static final Pattern METADATA = Pattern.compile("tries=([0-9]{1,9}) until=([0-9]{1,18})");

    /** Returns a mark with no tries. */
    static Mark clean(long offset) {
        return new Mark(offset, 0, offset);
    }

    /** Reads a committed mark. Metadata in another form, such as a tool may leave, counts as no tries. */
    static Mark of(OffsetAndMetadata committed) {
        Matcher metadata = METADATA.matcher(committed.metadata());
        return metadata.matches()
                ? new Mark(committed.offset(), Integer.parseInt(metadata.group(1)), Long.parseLong(metadata.group(2)))
                : clean(committed.offset());
    }

    OffsetAndMetadata toCommit() {
        return new OffsetAndMetadata(offset, tries == 0 ? "" : "tries=" + tries + " until=" + until);
    }

    /**
     * Returns the mark for going on at {@code next}. A later record that was part of the same tries inherits the shared
     * ones, but not those in which the record at {@code offset} ran alone. Any other record has no tries.
     */
    Mark movedTo(long next) {
        if (next == offset) {
            return this;
        }
        return next > offset && next < until ? new Mark(next, Math.min(tries, SHARED_TRIES), until) : clean(next);
    }

    /** Returns the mark to commit before trying the records from {@code offset} up to {@code end}, exclusive. */
    Mark withTryUpTo(long end) {
        return new Mark(offset, tries + 1, Math.max(until, end));
    }
}
