/** The pipeline's topics, the records on them, and the loops that read and write them at least once. */
@NullMarked
package org.anonvote.streaming;

import org.jspecify.annotations.NullMarked;
