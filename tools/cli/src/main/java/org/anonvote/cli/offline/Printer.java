package org.anonvote.cli.offline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.report.ResultReport;
import org.anonvote.cli.report.RuleReport;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultCsv;
import org.anonvote.formats.result.ResultJson;

/** One of the forms in which {@code solve} prints its results, which come in index order. */
interface Printer {
    /** A result with its document, which is written on the thread that solved it. */
    record Finished(Result result, byte[] json) {
        static Finished of(Result result) {
            return new Finished(result, ResultJson.write(result));
        }
    }

    void print(Finished finished);

    /** After the last result. */
    default void end() {}

    static Printer json(Console console, boolean withTable) {
        if (!withTable) {
            return finished -> console.println(finished.json());
        }
        return finished -> {
            try {
                ResultJson.writeWithTable(finished.result(), console.out());
                console.println("");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    static Printer csv(Console console, List<String> parameters) {
        ResultCsv csv = new ResultCsv(parameters);
        console.print(csv.header());
        return finished -> console.print(csv.row(Headline.read(finished.json())));
    }

    static Printer reports(Console console, boolean withTable) {
        return finished -> {
            console.print((finished.result().index() == 0 ? "" : "\n") + ResultReport.of(finished.result()));
            finished.result().solution().filter(solution -> withTable).ifPresent(solution -> {
                console.println("");
                RuleReport.table(solution, console::println);
            });
        };
    }
}
