package org.anonvote.aggregator.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal sends a result to the dead letters, so an error that an operator can mend must never count as one. */
class DatabaseExceptionTest {
    private static DatabaseException inState(String state) {
        return new DatabaseException(new SQLException("it failed", state));
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "22003, a number out of range,       true,  true",
        "23514, a broken check,              true,  true",
        "2200H, a spent sequence,            false, false",
        "22P05, a narrow encoding,           false, false",
        "54000, the stop before wraparound,  false, false",
        "53100, a full disk,                 false, false",
        "08006, a lost connection,           false, false",
        "40P01, a deadlock,                  false, false",
        "42501, a missing right,             false, false",
        "42601, a syntax error,              false, true",
        "42P01, a missing table,             false, true"
    })
    void onlyBadDataIsARefusalAndOnlyThatOrABadStatementIsOurFault(
            String state, String meaning, boolean refusal, boolean ourFault) {
        assertThat(inState(state).isRefusal()).as(meaning).isEqualTo(refusal);
        assertThat(inState(state).isOurFault()).as(meaning).isEqualTo(ourFault);
    }

    @Test
    void anOldSchemaAStandbyAndALockAreToldApart() {
        List<String> states = List.of("42P01", "42703", "42601", "25006", "55P03");

        assertThat(states)
                .filteredOn(state -> inState(state).isOutdatedSchema())
                .containsExactly("42P01", "42703");
        assertThat(states).filteredOn(state -> inState(state).isReadOnly()).containsExactly("25006");
        assertThat(states).filteredOn(state -> inState(state).isLockTimeout()).containsExactly("55P03");
    }

    @Test
    void anErrorWithoutAStateIsWorthAnotherTry() {
        DatabaseException error = new DatabaseException(new SQLException("the pool is closed"));

        assertThat(error).hasMessage("PostgreSQL: the pool is closed");
        assertThat(error.isRefusal()).isFalse();
        assertThat(error.isOurFault()).isFalse();
    }
}
