/** A command's surroundings: its streams, its input files and its progress bar. */
@NullMarked
package org.anonvote.cli.console;

import org.jspecify.annotations.NullMarked;
