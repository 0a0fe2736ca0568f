package org.anonvote.formats.result;

import java.util.Locale;
import org.anonvote.formats.json.Node;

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
        return node.oneOf(values(), Status::key, "a status");
    }
}
