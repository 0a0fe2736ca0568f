package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Command;

/** PgBouncer in transaction mode, on loopback, in front of a stack's database. */
final class PgBouncer implements AutoCloseable {
    /** These are fewer than the aggregators have clients, and are used in rotation, so that every one is shared. */
    static final int SERVER_CONNECTIONS = 4;

    private final Stack database;
    private final int port = Ports.anyFree();
    private final Command.Running running;

    PgBouncer(Path program, Path folder, Stack database) throws IOException {
        this.database = database;
        Path users = Files.writeString(
                folder.resolve("users.txt"), "\"%s\" \"%s\"\n".formatted(database.jdbcUser(), database.jdbcPassword()));
        int serverPort =
                URI.create(database.jdbcUrl().substring("jdbc:".length())).getPort();
        // It refuses to run as root, and reads its files before it becomes another user.
        String account = System.getProperty("user.name").equals("root") ? "user = nobody" : "";
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"), """
                [databases]
                postgres = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                pool_mode = transaction
                default_pool_size = %d
                server_round_robin = 1
                %s
                """.formatted(serverPort, port, users, SERVER_CONNECTIONS, account));
        running = Command.of(program, settings).start();
    }

    void awaitReady() {
        Waiting.until(() -> {
            try (Connection connection = connect()) {
                return sql(connection, "SELECT 1") == 1;
            }
        });
    }

    String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    /** A client that leaves nothing in the server's sessions. */
    Connection connect() throws SQLException {
        return DriverManager.getConnection(
                jdbcUrl() + "?prepareThreshold=0", database.jdbcUser(), database.jdbcPassword());
    }

    @Override
    public void close() {
        running.close();
    }
}
