/** Passes submissions on to ingest, so that users need only one address. */
@NullMarked
package org.anonvote.aggregator.submission;

import org.jspecify.annotations.NullMarked;
