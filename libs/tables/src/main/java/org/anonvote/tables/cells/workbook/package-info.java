/**
 * Reads the sheets of an .xlsx workbook (ECMA-376), and writes them as CSV. Start at {@link
 * org.anonvote.tables.cells.workbook.OpenWorkbook}.
 *
 * <p>The reader is our own, on the JDK's streaming XML parser, because neither of the usual libraries reads all that
 * spreadsheets save. Apache POI's usual reader refuses the strict form of the format, and holds a whole sheet in
 * memory. Fastexcel fails on strict workbooks and on ISO dates, joins phonetic guides to names, and does not tell a
 * formula without a result from empty text. Elements are matched here by their local names alone, so the strict form,
 * the transitional form and any namespace prefix are read alike.
 *
 * <p>Memory holds the packed file, its shared strings, a sheet's merged ranges, and one row at a time.
 */
@NullMarked
package org.anonvote.tables.cells.workbook;

import org.jspecify.annotations.NullMarked;
