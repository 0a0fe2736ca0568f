package org.anonvote.formats.result;

import java.util.Locale;
import org.anonvote.formats.json.Node;

/** What a result claims. */
public enum ResultStatus {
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

    public static ResultStatus read(Node node) {
        return node.oneOf(values(), ResultStatus::key, "a status");
    }
}
