package org.anonvote.model.internal.program;

/** A claim that does not hold. The message says which, and where. */
public final class ProofException extends RuntimeException {
    public ProofException(String message) {
        super(message);
    }
}
