/**
 * Carries submissions, jobs and results between the services over Kafka, so that each is handled at least once.
 *
 * <p>{@link org.anonvote.streaming.Topic} lists the topics, and {@link org.anonvote.streaming.Kafka} is a service's
 * connection to them. {@link org.anonvote.streaming.Envelope} is the form of a record between services. A service works
 * through a topic with a {@link org.anonvote.streaming.Subscription}. These terms recur:
 *
 * <ul>
 *   <li>A <em>batch</em> is the jobs of one submission. Its <em>claim</em> is a random number that identifies it, as
 *       its id can be used again after a deletion. The package {@code batches} keeps track of both.
 *   <li>A <em>delivery</em> is the records that a handler is given in one call. They are <em>in hand</em> during that
 *       call, and are committed together after it.
 *   <li>A <em>mark</em> is what a consumer group commits for a partition: the next offset, and how many processes have
 *       died with the records there in hand. It lets a service give up on a record that kills whoever handles it.
 *   <li>A <em>dead letter</em> is a copy of a record that cannot be used, set aside with the reason on a topic that
 *       only people read.
 *   <li>An <em>express</em> topic lets a small batch pass a long queue on the ordinary topic.
 * </ul>
 */
@NullMarked
package org.anonvote.streaming;

import org.jspecify.annotations.NullMarked;
