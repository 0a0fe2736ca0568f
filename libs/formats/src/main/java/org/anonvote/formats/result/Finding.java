package org.anonvote.formats.result;

import java.util.List;
import org.anonvote.formats.json.Node;

/** A result's status, with the optimal ones told apart by whether intensities gain anything. */
public enum Finding {
    NO_GAIN(0, Status.OPTIMAL),
    GAIN(1, Status.OPTIMAL),
    BOUNDED(2, Status.BOUNDED),
    FAILED(3, Status.FAILED);

    private static final List<Finding> BY_CODE = List.of(values());

    private final int code;
    private final Status status;

    Finding(int code, Status status) {
        this.code = code;
        this.status = status;
    }

    public static Finding of(int code) {
        return BY_CODE.get(code);
    }

    static Finding read(Node result) {
        return switch (Status.read(result.get("status"))) {
            case OPTIMAL -> result.get("cardinalBeatsOrdinal").bool() ? GAIN : NO_GAIN;
            case BOUNDED -> BOUNDED;
            case FAILED -> FAILED;
        };
    }

    /** How it is stored. */
    public int code() {
        return code;
    }

    public Status status() {
        return status;
    }

    public boolean isOptimal() {
        return status == Status.OPTIMAL;
    }
}
