package org.anonvote.system.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.tools.StorageTool;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.process.Child;
import org.anonvote.stack.process.Program;
import org.anonvote.stack.process.Supervisor;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/** Kafka as others run it: any number of brokers, with Kafka's defaults, each also a controller. */
public final class Cluster implements AutoCloseable {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id={id}
            listeners=PLAINTEXT://{plain},CONTROLLER://{controller}{more}
            advertised.listeners=PLAINTEXT://{plain}{more}
            controller.listener.names=CONTROLLER
            controller.quorum.voters={voters}
            log.dirs={folder}
            auto.create.topics.enable=false
            offsets.topic.replication.factor={brokers}
            offsets.topic.num.partitions=3
            log.cleaner.dedupe.buffer.size=8388608
            """;

    private final Supervisor supervisor;
    private final List<String> plain = new ArrayList<>();

    /**
     * Where one broker runs.
     *
     * @param launcher the words before its command, which take it to its host; none for this host
     */
    public record Seat(String address, List<String> launcher) {
        private static final Seat LOOPBACK = new Seat(Ports.LOOPBACK, List.of());
    }

    private record Node(Seat seat, Path settings) implements Program {
        @Override
        public List<String> prepare(Map<String, String> variables) {
            List<String> command = new ArrayList<>(seat.launcher());
            command.addAll(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx512m",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                    "-Dlog4j.provider=" + System.getProperty("log4j.provider"),
                    "-cp",
                    System.getProperty("java.class.path"),
                    "kafka.Kafka",
                    settings.toString()));
            return command;
        }

        @Override
        public Optional<String> obstacle() {
            return Optional.empty();
        }
    }

    /**
     * Starts the brokers on loopback, and returns once every one serves.
     *
     * @param listener another listener, for a cluster of one; or empty
     * @param settings more lines for the brokers' properties
     */
    public Cluster(Path folder, int brokers, String listener, String settings) throws IOException {
        this(folder, Collections.nCopies(brokers, Seat.LOOPBACK), listener, settings);
    }

    /** Starts one broker in each seat, and returns once every one serves. */
    public Cluster(Path folder, List<Seat> seats, String listener, String settings) throws IOException {
        int brokers = seats.size();
        Files.createDirectories(folder.resolve("logs"));
        supervisor = new Supervisor(folder, System.err::println);
        int[] ports = IntStream.generate(Ports::anyFree)
                .distinct()
                .limit(2L * brokers)
                .toArray();
        List<String> addresses = IntStream.range(0, ports.length)
                .mapToObj(index -> seats.get(index % brokers).address() + ":" + ports[index])
                .toList();
        plain.addAll(addresses.subList(0, brokers));
        String voters = IntStream.range(0, brokers)
                .mapToObj(id -> id + "@" + addresses.get(brokers + id))
                .collect(Collectors.joining(","));
        String cluster = "--cluster-id=" + Uuid.randomUuid();
        for (int id = 0; id < brokers; id++) {
            Path file = Files.writeString(
                    folder.resolve("broker-" + id + ".properties"),
                    SETTINGS.replace("{id}", String.valueOf(id))
                                    .replace("{plain}", addresses.get(id))
                                    .replace("{controller}", addresses.get(brokers + id))
                                    .replace("{more}", listener.isEmpty() ? "" : "," + listener)
                                    .replace("{voters}", voters)
                                    .replace(
                                            "{folder}",
                                            folder.resolve("broker-" + id).toString())
                                    .replace("{brokers}", String.valueOf(brokers))
                            + settings);
            String[] format = {"format", "--config", file.toString(), cluster};
            assertThat(StorageTool.execute(format, new PrintStream(OutputStream.nullOutputStream())))
                    .isZero();
            supervisor.start("broker-" + id, new Node(seats.get(id), file), System.getenv(), 1);
        }
        awaitReady();
    }

    /** Waits until every broker is in the cluster. */
    public void awaitReady() {
        try (Admin admin = admin()) {
            await().atMost(Api.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get().size() == plain.size());
        }
    }

    /** The addresses that ask for no password. */
    public String servers() {
        return String.join(",", plain);
    }

    public Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", servers()));
    }

    public List<Child> brokers() {
        return supervisor.children();
    }

    @Override
    public void close() {
        supervisor.killAll();
        supervisor.close();
    }
}
