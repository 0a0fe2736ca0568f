package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.anonvote.stack.Part;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Cluster;
import org.anonvote.system.harness.Product;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Kafka behind SASL, TLS, ACLs and a topic policy, and PostgreSQL behind TLS, with the rights that the docs list. */
final class SecuredServers implements AutoCloseable {
    private static final String SECRET = "made-up-for-this-test";
    private static final Pattern ACL_ROW = Pattern.compile("(?m)^\\| (Topic|Group) `([^`*]+)(\\*?)` \\|(.*)$");
    private static final Pattern SQL_BLOCK = Pattern.compile("(?s)```sql\n(CREATE ROLE.*?)```");
    private static final List<String> USERS = List.of("ingest", "worker", "aggregator");

    private static final String BROKER = """
            inter.broker.listener.name=PLAINTEXT
            ssl.keystore.type=PKCS12
            ssl.keystore.location=%1$s
            ssl.keystore.password=%2$s
            sasl.enabled.mechanisms=PLAIN
            listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule \
                required user_ingest="%2$s" user_worker="%2$s" user_aggregator="%2$s";
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            create.topic.policy.class.name=%3$s
            socket.request.max.bytes=%4$d
            group.initial.rebalance.delay.ms=0
            """;

    final Cluster cluster;
    final Stack database;

    private final Path folder;
    private final Path certificate;
    private final String address = Ports.LOOPBACK + ":" + Ports.anyFree();

    SecuredServers(Path folder) throws Exception {
        this.folder = folder;
        this.certificate = folder.resolve("server.crt");
        Path keys = makeKeys();
        database = Stack.in(folder.resolve("database")).only(Part.DATABASE).start();
        secureDatabase();
        cluster = new Cluster(
                folder.resolve("kafka"),
                1,
                "SASL_SSL://" + address,
                BROKER.formatted(keys, SECRET, ManagedPolicy.class.getName(), 2 * ManagedPolicy.MAX_RECORD_BYTES));
    }

    private Path makeKeys() throws Exception {
        Path file = folder.resolve("server.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(
                List.of("-genkeypair -alias server -keyalg RSA -dname CN=127.0.0.1 -ext san=ip:127.0.0.1".split(" ")));
        command.addAll(List.of("-keystore", file.toString(), "-storepass", SECRET));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(file.toFile(), SECRET.toCharArray());
        writePem(certificate, "CERTIFICATE", keys.getCertificate("server").getEncoded());
        writePem(
                folder.resolve("server.key"),
                "PRIVATE KEY",
                keys.getKey("server", SECRET.toCharArray()).getEncoded());
        return file;
    }

    private static void writePem(Path file, String kind, byte[] bytes) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes)));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }

    private void secureDatabase() throws Exception {
        Path data = database.dataFolder().resolve("postgresql");
        for (String name : List.of("server.crt", "server.key")) {
            Files.setOwner(Files.copy(folder.resolve(name), data.resolve(name)), Files.getOwner(data));
        }
        Files.writeString(data.resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        sql(database, "ALTER SYSTEM SET ssl = on");
        sql(database, "CREATE DATABASE anonvote ENCODING 'UTF8' TEMPLATE template0");
        Matcher rights = SQL_BLOCK.matcher(docs());
        assertThat(rights.find()).isTrue();
        asOwner("REVOKE ALL ON DATABASE anonvote FROM PUBLIC; REVOKE ALL ON SCHEMA public FROM PUBLIC");
        asOwner(rights.group(1).replace("...", SECRET));
        database.child("database").stop();
        database.child("database").start();
        database.awaitReady();
    }

    /** Runs statements as the superuser, in the pipeline's database. */
    void asOwner(String statements) throws SQLException {
        try (Connection connection =
                DriverManager.getConnection(jdbcUrl(), database.jdbcUser(), database.jdbcPassword())) {
            sql(connection, statements);
        }
    }

    private String jdbcUrl() {
        return database.jdbcUrl().replaceFirst("/postgres$", "/anonvote");
    }

    private static String docs() throws IOException {
        return Files.readString(Product.CHECKOUT.resolve("docs/running/operations.md"));
    }

    /** The table of ACLs on the operations page. */
    static List<AclBinding> documentedAcls() throws IOException {
        List<AclBinding> acls = new ArrayList<>();
        for (Matcher row = ACL_ROW.matcher(docs()); row.find(); ) {
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.fromString(row.group(1)),
                    row.group(2),
                    row.group(3).isEmpty() ? PatternType.LITERAL : PatternType.PREFIXED);
            String[] cells = row.group(4).split("\\|", -1);
            for (int user = 0; user < USERS.size(); user++) {
                for (Matcher right = Pattern.compile("\\w+").matcher(cells[user]); right.find(); ) {
                    acls.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    "User:" + USERS.get(user),
                                    "*",
                                    AclOperation.fromString(right.group().replaceAll("(?<=.)(?=[A-Z])", "_")),
                                    AclPermissionType.ALLOW)));
                }
            }
        }
        return acls;
    }

    /** One service, under a user of its own. */
    Plan service(Part part) {
        return Stack.in(folder.resolve(part.label()))
                .only(part)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", address)
                .variable("ANONVOTE_KAFKA_SECURITY_PROTOCOL", "SASL_SSL")
                .variable("ANONVOTE_KAFKA_SSL_TRUSTSTORE_TYPE", "PEM")
                .variable("ANONVOTE_KAFKA_SSL_TRUSTSTORE_LOCATION", certificate.toString())
                .variable("ANONVOTE_KAFKA_SASL_MECHANISM", "PLAIN")
                .variable(
                        "ANONVOTE_KAFKA_SASL_JAAS_CONFIG",
                        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%s\";"
                                .formatted(part.label(), SECRET))
                .variable("ANONVOTE_PARTITIONS", "2")
                .variable("ANONVOTE_MAX_RECORD_BYTES", String.valueOf(ManagedPolicy.MAX_RECORD_BYTES))
                .variable("ANONVOTE_JDBC_URL", jdbcUrl() + "?sslmode=verify-full&sslrootcert=" + certificate)
                .variable("ANONVOTE_JDBC_USER", "aggregator")
                .variable("ANONVOTE_JDBC_PASSWORD", SECRET);
    }

    @Override
    public void close() {
        cluster.close();
        database.kill();
    }
}
