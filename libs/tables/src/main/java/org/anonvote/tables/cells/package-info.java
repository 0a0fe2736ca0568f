/** Rows of cells from a file, and the numbers in those cells, whatever the rows stand for. */
@NullMarked
package org.anonvote.tables.cells;

import org.jspecify.annotations.NullMarked;
