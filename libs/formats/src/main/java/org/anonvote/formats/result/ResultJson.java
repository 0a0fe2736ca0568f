package org.anonvote.formats.result;

import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.model.Rule;
import org.anonvote.model.proof.RuleTable;

/** The result document. */
public final class ResultJson {
    private ResultJson() {}

    /** One line of UTF-8, without a line break. */
    public static byte[] write(Result result) {
        return Json.object(out -> new ResultWriter(out, false).write(result)).toBytes();
    }

    /** With {@code rule.table} too. That can have a million entries, so it is streamed. */
    public static Json withTable(Result result) {
        // Only a majority rule can have too many tallies to list, and that must be known before the first byte.
        result.solution()
                .filter(solution -> solution.rule() instanceof Rule.Majority)
                .ifPresent(solution -> RuleTable.of(solution).requireListable());
        return Json.object(out -> new ResultWriter(out, true).write(result));
    }

    /** Reads what the document claims. Only {@link Audit} tells whether that is true. */
    public static Result read(byte[] json) {
        return read(JsonInput.parse(json));
    }

    public static Result read(Node document) {
        return ResultReader.read(document);
    }
}
