package org.anonvote.model.internal.program;

/** A solution or a certificate is not what it says it is. The message names the field, and what is wrong with it. */
public final class ProofException extends RuntimeException {
    public ProofException(String message) {
        super(message);
    }
}
