/** Commands that send a batch to a pipeline, and that look after the batches it holds. */
@NullMarked
package org.anonvote.cli.batch;

import org.jspecify.annotations.NullMarked;
