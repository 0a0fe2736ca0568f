/** Takes submissions over HTTP and from Kafka, validates each one whole, and publishes its jobs. */
@NullMarked
package org.anonvote.ingest;

import org.jspecify.annotations.NullMarked;
