/**
 * Keeps the services agreed on which batches exist, with no database between them. A <em>batch</em> is the jobs of one
 * submission, under an id that its user may choose. All that happens to batches is an event in the <em>batch log</em>,
 * a Kafka topic with one partition. Every service reads all of it and applies the same rules in the same order, so all
 * agree on who holds an id, and on what is cancelled or deleted.
 *
 * <p>A service uses {@link org.anonvote.streaming.batches.BatchLog}. The classes behind it share these terms:
 *
 * <ul>
 *   <li>A <em>claim</em> is a request for an id, and also the random number that this request carries. If the request
 *       wins, that number identifies the batch for ever, whereas the id can be used again after a deletion.
 *   <li>A <em>ledger</em> is the state of every batch, worked out in memory from the events.
 *   <li>A <em>reading</em> is one pass over the log, from the oldest event that Kafka holds, into a ledger of its own.
 *       It goes on with each new event, and is replaced only if Kafka loses a part of the log.
 *   <li>The <em>archive</em> is a lasting copy of the batches. The aggregator's is in PostgreSQL, and the other
 *       services have none.
 *   <li>A <em>view</em> is what other threads are given of a reading: the reading, and the offset up to which both its
 *       ledger and the archive have the events.
 *   <li><em>Mending</em> is appending to the log the batches that a service remembers and Kafka has lost.
 * </ul>
 */
@NullMarked
package org.anonvote.streaming.batches;

import org.jspecify.annotations.NullMarked;
