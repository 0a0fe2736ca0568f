package org.anonvote.formats.result;

import java.util.Locale;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;

/** What a result claims. */
public enum Status {
    /** Proved exactly. */
    OPTIMAL,
    /** The solve stopped short of a proof: the rule is feasible and the upper bound is proved. */
    BOUNDED,
    /** There is no answer, only a reason. */
    FAILED;

    /** The status's name in documents. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Status read(Node node) {
        for (Status status : values()) {
            if (status.key().equals(node.string())) {
                return status;
            }
        }
        throw node.refusal(Words.quoted(node.string()) + " is not a status", "It is optimal, bounded or failed.");
    }
}
