/** The whole local stack, measured through its public API. */
@NullMarked
package org.anonvote.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
