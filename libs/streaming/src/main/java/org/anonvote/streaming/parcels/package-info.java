/**
 * Reads Kafka's records in bounded memory. A broker limits their size only as they are compressed, and Kafka's client
 * unpacks hundreds of them whole before its caller sees one, with no setting to limit that. So our consumers hand over
 * each record batch as it came, and we unpack it.
 */
@NullMarked
package org.anonvote.streaming.parcels;

import org.jspecify.annotations.NullMarked;
