package org.anonvote.cli.output;

import java.util.function.Supplier;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.ResultReport;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.ResultTable;
import org.anonvote.formats.words.ErrorBars;
import org.jspecify.annotations.Nullable;

/** One of the forms in which results are printed. They come in index order. */
public interface Printer {
    /** @param result reads the document, if that has not been done */
    void print(byte[] document, Supplier<Result> result);

    /** After the last result. */
    default void end() {}

    static Printer json(Console console, boolean withTable) {
        return withTable
                ? (document, result) -> console.println(ResultJson.withTable(result.get()))
                : (document, result) -> console.println(document);
    }

    static Printer rows(Console console, ResultTable table) {
        console.print(table.header());
        return new Printer() {
            @Override
            public void print(byte[] document, Supplier<Result> result) {
                console.print(table.row(Headline.read(document)));
            }

            @Override
            public void end() {
                console.print(table.footer());
            }
        };
    }

    static Printer reports(Console console, boolean withTable) {
        return (document, reading) -> {
            Result result = reading.get();
            console.print(result.index() == 0 ? "" : "\n");
            report(console, result, null, withTable);
        };
    }

    static void report(Console console, Result result, @Nullable ErrorBars bars, boolean withTable) {
        console.print(ResultReport.of(result, bars));
        result.solution().filter(solution -> withTable).ifPresent(solution -> {
            console.println("");
            RuleReport.table(solution, console::println);
        });
    }
}
