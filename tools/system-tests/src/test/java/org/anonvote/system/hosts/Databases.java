package org.anonvote.system.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.process.Program;
import org.anonvote.stack.process.Supervisor;
import org.anonvote.stack.program.PostgresServer;
import org.anonvote.system.harness.Command;

/** The bundled PostgreSQL on two hosts: a primary, and a standby that must confirm each of its commits. */
final class Databases {
    private static final int PORT = 5432;

    private final Map<String, String> variables;

    /** The local stack's server, moved to a host. Of two values for one option, PostgreSQL takes the later. */
    private record HostedServer(Host host, DataFolder folder, PostgresServer server) implements Program {
        static HostedServer in(Path parent, Host host) throws IOException {
            DataFolder folder = DataFolder.claim(parent.resolve(host.toString()), PORT);
            Files.createDirectories(folder.scratch());
            return new HostedServer(
                    host, folder, new PostgresServer(folder, new Ports(folder, PORT, System.out::println)));
        }

        @Override
        public List<String> prepare(Map<String, String> variables) throws IOException, InterruptedException {
            List<String> command = host.command(server.prepare(variables));
            command.addAll(List.of("--listen_addresses=" + host.address(), "--port=" + PORT));
            return command;
        }

        @Override
        public Optional<String> obstacle() {
            return server.obstacle();
        }

        @Override
        public String stopSignal() {
            return server.stopSignal();
        }

        void append(String file, String lines) throws IOException {
            Files.writeString(
                    folder.resolve("postgresql").resolve(file),
                    lines,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }

    /** Starts both servers, and returns before they are ready. */
    Databases(Path folder, Supervisor supervisor) throws IOException, InterruptedException {
        HostedServer primary = HostedServer.in(folder, Host.PRIMARY);
        variables = new HashMap<>(primary.server().connection());
        variables.put("ANONVOTE_JDBC_URL", url(Host.PRIMARY));

        // Preparing a first start creates the files, and a copy of them is a base backup.
        primary.prepare(PostgresServer.variables());
        primary.append(
                "pg_hba.conf", "host all all samenet scram-sha-256\nhost replication all samenet scram-sha-256\n");
        Command.of("cp", "-a", primary.folder().path(), folder.resolve(Host.STANDBY.toString()))
                .run()
                .output();
        HostedServer standby = HostedServer.in(folder, Host.STANDBY);

        primary.append("postgresql.auto.conf", "synchronous_standby_names = '*'\nwal_keep_size = 2GB\n");
        standby.append("standby.signal", "");
        standby.append(
                "postgresql.auto.conf",
                "primary_conninfo = 'postgresql://%s:%s@%s:%d'\n"
                        .formatted(user(), password(), Host.PRIMARY.address(), PORT));
        for (HostedServer server : List.of(primary, standby)) {
            supervisor.start(server.host().toString(), server, PostgresServer.variables(), 1);
        }
    }

    /** The settings with which an aggregator connects. */
    Map<String, String> variables() {
        return variables;
    }

    /** The first column of the answer. */
    List<String> query(Host host, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(host) + "?socketTimeout=60", user(), password());
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> column = new ArrayList<>();
            while (rows.next()) {
                column.add(rows.getString(1));
            }
            return column;
        }
    }

    /** How many results of the batch the primary has. */
    int stored(String batch) throws SQLException {
        String sql = "SELECT coalesce(sum(finished), 0) FROM batch WHERE id = '" + batch + "'";
        return Integer.parseInt(query(Host.PRIMARY, sql).get(0));
    }

    boolean isStandbySynchronous() throws SQLException {
        return query(Host.PRIMARY, "SELECT sync_state FROM pg_stat_replication").contains("sync");
    }

    private static String url(Host host) {
        return "jdbc:postgresql://" + host.address() + ":" + PORT + "/postgres";
    }

    private String user() {
        return variables.get("ANONVOTE_JDBC_USER");
    }

    private String password() {
        return variables.get("ANONVOTE_JDBC_PASSWORD");
    }
}
