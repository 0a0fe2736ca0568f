package org.anonvote.formats.summary;

/** How closely an aggregate knows its quantiles. The widths are part of the stored rollups. */
enum Precision {
    /** Keeps every value, and so is never stored. */
    EXACT,
    /** For a whole batch: within 0.2%. */
    FINE,
    /** For a group, of which a batch has thousands: within 1.6%. */
    COARSE;

    Ranks ranks() {
        return switch (this) {
            case EXACT -> new Ranks.Exact();
            case FINE -> new Buckets(8);
            case COARSE -> new Buckets(5);
        };
    }
}
