package org.anonvote.formats.result;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/** Results as people keep them: one document, JSON Lines, a list, or pages of the API, in any mix. */
public final class ResultFile {
    private static final String PAGE = "results";
    private static final String FIX = "Give what \"solve --json\", \"run --json\" or \"export --json\" printed.";

    private final Consumer<Node> action;
    private long count;

    private ResultFile(Consumer<Node> action) {
        this.action = action;
    }

    /** Hands out each result's document, unchecked. A file without any is refused. */
    public static void forEach(Source source, Consumer<Node> action) {
        if (JsonInput.read(Text.of(source), Allowance.OWN, new ResultFile(action)::all) == 0) {
            throw new InvalidInputException("", "there are no results in the input", FIX);
        }
    }

    private long all(JsonInput input) throws IOException {
        while (input.next()) {
            if (input.atList()) {
                list(input);
            } else {
                Node document = input.value(PAGE, this::list);
                if (isResult(document) || !isPage(document)) {
                    accept(document);
                }
            }
        }
        return count;
    }

    private long list(JsonInput input) throws IOException {
        while (input.next()) {
            accept(input.value(""));
        }
        return count;
    }

    private void accept(Node document) {
        count++;
        if (!isResult(document)) {
            throw new InvalidInputException(
                    "", "document " + Words.count(count) + " of the input is not a result", FIX);
        }
        action.accept(document);
    }

    private static boolean isPage(Node document) {
        return document.kind() == Node.Kind.OBJECT
                && document.find(PAGE)
                        .filter(list -> list.kind() == Node.Kind.LIST)
                        .isPresent();
    }

    private static boolean isResult(Node document) {
        return document.kind() == Node.Kind.OBJECT
                && Stream.of("index", "certificate", "bestThreshold")
                        .anyMatch(field -> document.find(field).isPresent());
    }
}
