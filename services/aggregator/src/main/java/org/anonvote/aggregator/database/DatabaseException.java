package org.anonvote.aggregator.database;

import java.sql.SQLException;
import java.util.Set;

/** A transaction failed, and changed nothing unless it was its commit that went unanswered. */
public final class DatabaseException extends RuntimeException {
    /** The classes of SQLSTATE for bad data, a broken constraint, and a value past a limit. */
    private static final Set<String> BAD_DATA = Set.of("22", "23", "54");

    private final String stateClass;

    DatabaseException(SQLException cause) {
        super(cause.getMessage(), cause);
        String state = cause.getSQLState();
        stateClass = state == null || state.length() < 2 ? "" : state.substring(0, 2);
    }

    DatabaseException(String message) {
        super(message);
        stateClass = "";
    }

    /** Whether PostgreSQL refused the data itself, so that trying again cannot help. */
    public boolean isRefusal() {
        return BAD_DATA.contains(stateClass);
    }

    /** Whether the statement is at fault, and not the server or the way to it. */
    public boolean isOurFault() {
        return isRefusal() || stateClass.equals("42");
    }
}
