package org.anonvote.tables.cells.workbook;

import org.jspecify.annotations.Nullable;

/**
 * A sheet as the workbook lists it.
 *
 * @param part the name of its part in the archive; null for a module of macros, which has none
 */
public record SheetTab(
        String name, boolean isVisible, @Nullable String part) {}
