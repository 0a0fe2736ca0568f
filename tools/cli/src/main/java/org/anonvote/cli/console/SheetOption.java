package org.anonvote.cli.console;

import org.anonvote.formats.text.Source;
import org.anonvote.tables.Workbook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command whose FILE may be a workbook. */
public final class SheetOption {
    @Option(
            names = "--sheet",
            paramLabel = "SHEET",
            description = "A workbook's sheet, by name or number. Needed if several have data.")
    @Nullable
    String sheet;

    /** The sheet as text, or the file itself if it is no workbook. */
    public Source of(Source file) {
        return Workbook.asText(file, sheet);
    }
}
