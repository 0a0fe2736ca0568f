/**
 * Environments from files as spreadsheets and people save them. For this project's modules only.
 *
 * <p>This package holds the entry points. The work is in three packages below it: {@code cells} gets rows of cells out
 * of a file, {@code types} reads a table with one row for each type, and {@code survey} counts a file with one row for
 * each respondent. The last two know nothing of each other.
 */
@NullMarked
package org.anonvote.tables;

import org.jspecify.annotations.NullMarked;
