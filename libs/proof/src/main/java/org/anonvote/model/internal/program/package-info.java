/** The welfare LP as data: an objective, and the rows and fixed columns that each restriction adds. */
@NullMarked
package org.anonvote.model.internal.program;

import org.jspecify.annotations.NullMarked;
