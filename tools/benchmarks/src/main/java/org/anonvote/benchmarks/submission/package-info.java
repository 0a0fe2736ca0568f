/** The time and memory that reading a submission takes. */
@NullMarked
package org.anonvote.benchmarks.submission;

import org.jspecify.annotations.NullMarked;
