/** The commands that run a pipeline on this machine. */
@NullMarked
package org.anonvote.cli.local;

import org.jspecify.annotations.NullMarked;
