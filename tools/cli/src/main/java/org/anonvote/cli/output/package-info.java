/** The forms in which results are printed, whether this process solved them or a pipeline did. */
@NullMarked
package org.anonvote.cli.output;

import org.jspecify.annotations.NullMarked;
