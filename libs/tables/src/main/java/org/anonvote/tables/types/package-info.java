/** Tables with one row for each type of agent, and one column for each value. */
@NullMarked
package org.anonvote.tables.types;

import org.jspecify.annotations.NullMarked;
