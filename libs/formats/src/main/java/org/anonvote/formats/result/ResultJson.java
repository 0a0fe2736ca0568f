package org.anonvote.formats.result;

import java.io.IOException;
import java.io.OutputStream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;

/** The result document. */
public final class ResultJson {
    private ResultJson() {}

    /** One line of UTF-8, without a line break. */
    public static byte[] write(Result result) {
        return Json.object(out -> new ResultWriter(out, false).write(result));
    }

    /** With {@code rule.table} too. That can have a million entries, so it is streamed. */
    public static void writeWithTable(Result result, OutputStream stream) throws IOException {
        Json.object(stream, out -> new ResultWriter(out, true).write(result));
    }

    /** Reads what the document claims. Only {@link Audit} tells whether that is true. */
    public static Result read(byte[] json) {
        return read(JsonInput.parse(json));
    }

    public static Result read(Node document) {
        return ResultReader.read(document);
    }
}
