/** The anonvote command: its subcommands, and how their errors become messages and exit statuses. */
@NullMarked
package org.anonvote.cli;

import org.jspecify.annotations.NullMarked;
