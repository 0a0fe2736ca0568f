package org.anonvote.aggregator.database;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A transaction failed, and changed nothing unless it was its commit that went unconfirmed. */
public final class DatabaseException extends RuntimeException {
    private static final String BAD_DATA = "22";
    private static final String BROKEN_CHECK = "23514";

    /** PostgreSQL counts these as bad data, but an operator can mend them: a spent sequence, and a narrow encoding. */
    private static final Set<String> MENDABLE = Set.of("2200H", "22P05");

    private static final String BAD_STATEMENT = "42";
    private static final Set<String> NO_TABLE_OR_COLUMN = Set.of("42P01", "42703");
    private static final String NO_RIGHT = "42501";
    private static final String READ_ONLY = "25006";
    private static final String LOCK_TIMEOUT = "55P03";

    private final String state;

    DatabaseException(SQLException cause) {
        super("PostgreSQL: " + cause.getMessage(), cause);
        state = Objects.requireNonNullElse(cause.getSQLState(), "");
    }

    DatabaseException(String message, @Nullable Throwable cause) {
        super(message, cause);
        state = "";
    }

    /**
     * Whether PostgreSQL refused the data itself, so that trying again cannot help. A limit (class 54) is no refusal:
     * that is also how it stops before its transaction ids wrap around.
     */
    public boolean isRefusal() {
        return state.equals(BROKEN_CHECK) || (state.startsWith(BAD_DATA) && !MENDABLE.contains(state));
    }

    /** Whether the statement is at fault, and not the server or the way to it. */
    public boolean isOurFault() {
        return isRefusal() || (state.startsWith(BAD_STATEMENT) && !state.equals(NO_RIGHT));
    }

    /** Whether a table or a column is missing, as in a database that was set back to before a migration. */
    boolean isOutdatedSchema() {
        return NO_TABLE_OR_COLUMN.contains(state);
    }

    boolean isReadOnly() {
        return state.equals(READ_ONLY);
    }

    boolean isLockTimeout() {
        return state.equals(LOCK_TIMEOUT);
    }
}
