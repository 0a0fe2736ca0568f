package org.anonvote.formats.result;

import java.util.List;
import org.anonvote.formats.json.Node;

/** A result's status, with the optimal ones told apart by whether intensities gain anything. */
public enum Finding {
    NO_GAIN(0, ResultStatus.OPTIMAL),
    GAIN(1, ResultStatus.OPTIMAL),
    BOUNDED(2, ResultStatus.BOUNDED),
    FAILED(3, ResultStatus.FAILED);

    private static final List<Finding> BY_CODE = List.of(values());

    private final int code;
    private final ResultStatus status;

    Finding(int code, ResultStatus status) {
        this.code = code;
        this.status = status;
    }

    public static Finding of(int code) {
        return BY_CODE.get(code);
    }

    static Finding read(Node result) {
        return switch (ResultStatus.read(result.get("status"))) {
            case OPTIMAL -> result.get("cardinalBeatsOrdinal").bool() ? GAIN : NO_GAIN;
            case BOUNDED -> BOUNDED;
            case FAILED -> FAILED;
        };
    }

    /** How it is stored. */
    public int code() {
        return code;
    }

    public ResultStatus status() {
        return status;
    }

    public boolean isOptimal() {
        return status == ResultStatus.OPTIMAL;
    }
}
