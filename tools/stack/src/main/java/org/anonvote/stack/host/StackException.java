package org.anonvote.stack.host;

/** The stack cannot do what was asked. The message is written for the user: it names the cause and the fix. */
public sealed class StackException extends RuntimeException permits InUseException {
    public StackException(String message) {
        super(message);
    }

    public StackException(String message, Throwable cause) {
        super(message, cause);
    }
}
