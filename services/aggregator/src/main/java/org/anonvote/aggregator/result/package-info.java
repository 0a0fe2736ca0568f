/** Stored results. Each has a narrow row to sort, filter and sum, and its document as the worker wrote it. */
@NullMarked
package org.anonvote.aggregator.result;

import org.jspecify.annotations.NullMarked;
