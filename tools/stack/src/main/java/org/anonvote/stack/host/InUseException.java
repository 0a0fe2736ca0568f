package org.anonvote.stack.host;

/** Another stack, which may be starting or stopping, holds the data folder or the port. */
public final class InUseException extends StackException {
    InUseException(String message) {
        super(message);
    }
}
