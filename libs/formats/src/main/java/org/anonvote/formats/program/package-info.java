/** An environment's LP as a file for another solver. */
@NullMarked
package org.anonvote.formats.program;

import org.jspecify.annotations.NullMarked;
