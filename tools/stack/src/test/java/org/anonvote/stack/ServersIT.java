package org.anonvote.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.InUseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The broker and the database, without the services. */
class ServersIT {
    @TempDir
    Path temporary;

    @Test
    void theDatabaseIsDurableAndItsFolderIsClosedToOthers() throws Exception {
        Path folder = temporary.resolve("a folder, with 'marks'");
        try (Stack stack = Stack.in(folder).only(Part.DATABASE).start()) {
            assertThat(query(stack, "show fsync")).isEqualTo("on");
            assertThat(query(stack, "show synchronous_commit")).isEqualTo("on");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                    .isEqualTo("rwx------");
            assertThatThrownBy(() -> DriverManager.getConnection(stack.jdbcUrl(), stack.jdbcUser(), "wrong"))
                    .hasMessageContaining("password authentication failed");
            assertThatThrownBy(() -> Stack.in(folder).start())
                    .isInstanceOf(InUseException.class)
                    .hasMessageContaining("process " + ProcessHandle.current().pid());
        }
    }

    @Test
    void aStalePidFileNeitherStopsTheDatabaseNorHarmsTheProcessThatHasItsId() throws Exception {
        Process bystander = new ProcessBuilder("sleep", "600").start();
        try (Stack stack = Stack.in(temporary).only(Part.DATABASE).start()) {
            stack.child("database").killAndHold();
            Path pidFile = temporary.resolve("postgresql/postmaster.pid");
            Files.writeString(pidFile, Files.readString(pidFile).replaceFirst("\\d+", "" + bystander.pid()));

            stack.child("database").start();

            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .until(() -> query(stack, "select 1").equals("1"));
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroyForcibly().waitFor();
        }
    }

    @Test
    void recoveryEndsWhatAKilledStackLeftButNotAStackThatLives() throws Exception {
        List<String> notices = new ArrayList<>();
        List<String> command;
        try (Stack stack = Stack.in(temporary).only(Part.DATABASE).start()) {
            Stack.recover(temporary, 1234, notices::add);
            assertThat(query(stack, "select 1")).isEqualTo("1");
            command = List.of(
                    Path.of(System.getProperty("java.home"), "bin/java").toString(),
                    "-Dstack.mark=" + DataFolder.markOf(temporary),
                    Files.writeString(
                                    temporary.resolve("Idle.java"),
                                    "class Idle { public static void main(String[] a) throws Exception { System.in.read(); } }")
                            .toString());
        }
        Files.writeString(temporary.resolve("owner"), "1 1234");
        Process orphan = new ProcessBuilder(command).start();

        Stack.recover(temporary, 1234, notices::add);

        assertThat(orphan.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(notices).singleElement().asString().contains("earlier stack");
    }

    @Test
    void serversOfTheUsersOwnAreUsedInstead() throws Exception {
        try (Stack stack = Stack.in(temporary)
                .only(Part.BROKER, Part.DATABASE)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:1")
                .variable("ANONVOTE_JDBC_URL", "jdbc:postgresql://127.0.0.1:2/own")
                .start()) {
            assertThat(stack.children()).isEmpty();
            assertThat(stack.kafka()).isEqualTo("127.0.0.1:1");
            assertThat(stack.jdbcUrl()).endsWith("/own");
        }
    }

    static String query(Stack stack, String sql) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(stack.jdbcUrl(), stack.jdbcUser(), stack.jdbcPassword());
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            ResultSet rows = statement.getResultSet();
            rows.next();
            return rows.getString(1);
        }
    }
}
