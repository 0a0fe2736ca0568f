package org.anonvote.stack.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.host.StackException;
import org.anonvote.stack.process.Orphans;
import org.anonvote.stack.process.Program;
import org.anonvote.stack.process.Shell;

/** A PostgreSQL server on loopback, with durable writes and a password that only the data folder holds. */
public final class PostgresServer implements Program {
    private static final String USER = "anonvote";
    private static final List<String> SETTINGS = List.of(
            "--listen_addresses=" + Ports.LOOPBACK,
            "--unix_socket_directories=",
            "--fsync=on",
            "--synchronous_commit=on",
            "--shared_buffers=256MB",
            "--work_mem=16MB",
            "--max_wal_size=2GB",
            "--random_page_cost=1.1",
            "--jit=off");
    /** The line of postmaster.pid, counted from 0, in which the server states whether it takes connections. */
    private static final int STATUS_LINE = 7;

    private final DataFolder folder;
    private final Path cluster;
    private final Path passwordFile;
    private final String password;
    private final int port;

    public PostgresServer(DataFolder folder, Ports ports) throws IOException {
        this.folder = folder;
        this.cluster = folder.resolve("postgresql");
        this.passwordFile = folder.resolve("postgresql.password");
        this.port = ports.of("database");
        if (!Files.exists(passwordFile)) {
            if (Files.exists(cluster)) {
                throw new StackException("The database's password, " + passwordFile
                        + ", is missing. Restore it from a backup, or give another --data-dir.");
            }
            byte[] secret = new byte[24];
            new SecureRandom().nextBytes(secret);
            Folders.write(passwordFile, HexFormat.of().formatHex(secret) + "\n");
        }
        this.password = Files.readString(passwordFile).strip();
    }

    /** The settings with which a service connects. */
    public Map<String, String> connection() {
        return Map.of(
                "ANONVOTE_JDBC_URL", "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres",
                "ANONVOTE_JDBC_USER", USER,
                "ANONVOTE_JDBC_PASSWORD", password);
    }

    @Override
    public List<String> prepare(Map<String, String> variables) throws IOException, InterruptedException {
        // A killed server leaves its backends for a moment, and its pid file, whose id may be anybody's by now.
        Orphans.kill(folder.mark(), Set.of("postgres"));
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));

        Path programs = PostgresBinaries.install();
        Account account = Account.forPostgres();
        if (!Files.exists(cluster)) {
            create(programs, account, variables);
        }
        account.own(cluster);
        List<String> command = account.command(programs.resolve("postgres"));
        command.addAll(List.of("--cluster_name=" + folder.mark(), "-D", cluster.toString(), "--port=" + port));
        command.addAll(SETTINGS);
        return command;
    }

    /** Creates the cluster under another name, so that an interrupted first start leaves none half made. */
    private void create(Path programs, Account account, Map<String, String> variables)
            throws IOException, InterruptedException {
        Path draft = Files.createTempDirectory(folder.scratch(), "initdb-");
        account.own(draft);
        List<String> command = account.command(programs.resolve("initdb"));
        command.addAll(List.of("--pgdata=" + draft, "--username=" + USER, "--pwfile=" + passwordFile));
        command.addAll(List.of("--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-instructions"));
        ProcessBuilder builder = Shell.detached(command)
                .directory(folder.path().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(variables);
        Process initdb = builder.start();
        try {
            if (initdb.waitFor() != 0) {
                throw new IOException(
                        new String(initdb.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).strip());
            }
            Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            initdb.destroy();
            Shell.awaitExit(initdb);
            Folders.delete(draft);
        }
    }

    /** The server's whole environment: the user's own PG* variables and locale are meant for other databases. */
    public static Map<String, String> variables() {
        return Map.of("PATH", System.getenv().getOrDefault("PATH", "/usr/bin:/bin"), "LC_ALL", "C", "TZ", "UTC");
    }

    @Override
    public Optional<String> obstacle() {
        try {
            List<String> lines = Files.readAllLines(cluster.resolve("postmaster.pid"), StandardCharsets.ISO_8859_1);
            boolean ready =
                    lines.size() > STATUS_LINE && lines.get(STATUS_LINE).strip().equals("ready");
            return ready ? Optional.empty() : Optional.of("starting or recovering");
        } catch (IOException notYet) {
            return Optional.of("starting");
        }
    }

    /** Fast shutdown: TERM would wait for every client to leave. */
    @Override
    public String stopSignal() {
        return "INT";
    }

    /** Immediate shutdown, which takes the backends along. */
    @Override
    public String abortSignal() {
        return "QUIT";
    }
}
