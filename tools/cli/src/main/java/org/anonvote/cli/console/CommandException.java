package org.anonvote.cli.console;

/** Ends a command with a message for the user and an exit status. */
public final class CommandException extends RuntimeException {
    /** A job or a check failed, or the pipeline did. */
    public static final int FAILED = 1;

    public static final int BAD_INPUT = 2;

    /** What a shell reports of any program whose reader has gone away. */
    private static final int PIPE_CLOSED = 141;

    private final int status;

    public CommandException(int status, String message) {
        super(message);
        this.status = status;
    }

    static CommandException pipeClosed() {
        return new CommandException(PIPE_CLOSED, "standard output was closed");
    }

    public int status() {
        return status;
    }

    /** Whether the user expects no message, as after {@code | head}. */
    public boolean isSilent() {
        return status == PIPE_CLOSED;
    }
}
