package org.anonvote.solver;

/** SCIP cannot be loaded. The message says why, and what to do. */
public final class EngineUnavailableException extends RuntimeException {
    EngineUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
