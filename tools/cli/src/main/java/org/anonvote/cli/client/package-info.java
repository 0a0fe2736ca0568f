/** A client of a running pipeline, through its public HTTP API alone. */
@NullMarked
package org.anonvote.cli.client;

import org.jspecify.annotations.NullMarked;
