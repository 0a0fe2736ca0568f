package org.anonvote.tables.cells.workbook;

import java.util.NavigableMap;

/**
 * A row of a sheet.
 *
 * @param number its number from 1, as a spreadsheet shows it
 * @param cells those that are not empty, by their columns from 0
 */
record SheetRow(int number, NavigableMap<Integer, SheetCell> cells) {}
