package org.anonvote.stack.program;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.process.Program;

/** A single-node Kafka broker, run from the package's class path or, where there is none, from this JVM's own. */
public final class Broker implements Program {
    private static final String SETTINGS = """
            # Written at every start.
            process.roles=broker,controller
            node.id=1
            listeners=PLAINTEXT://{broker},CONTROLLER://{controller}
            advertised.listeners=PLAINTEXT://{broker}
            controller.listener.names=CONTROLLER
            controller.quorum.voters=1@{controller}
            log.dirs=kafka
            auto.create.topics.enable=false

            # With no replica to recover from, a write is acknowledged only once it is on the disk.
            log.flush.interval.messages=1
            offsets.topic.replication.factor=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            offsets.topic.num.partitions=1
            transaction.state.log.num.partitions=1

            # Small, and quick to start and to recover from a crash.
            num.network.threads=2
            num.io.threads=4
            background.threads=2
            log.cleaner.dedupe.buffer.size=8388608
            log.segment.bytes=134217728
            broker.heartbeat.interval.ms=250
            broker.session.timeout.ms=4000
            group.initial.rebalance.delay.ms=0
            group.min.session.timeout.ms=1000
            group.coordinator.append.linger.ms=0
            group.consumer.min.heartbeat.interval.ms=500
            group.consumer.heartbeat.interval.ms=500
            group.consumer.min.session.timeout.ms=1000
            group.consumer.session.timeout.ms=3000
            group.consumer.assignment.interval.ms=0
            """;
    private static final short API_VERSIONS = 18;

    private final Path jar;
    private final Jvm jvm;
    private final DataFolder folder;
    private final int port;
    private final int controllerPort;

    public Broker(Path home, Jvm jvm, DataFolder folder, Ports ports) throws IOException {
        this.jar = home.resolve("lib/anonvote.jar");
        this.jvm = jvm;
        this.folder = folder;
        this.port = ports.of("broker");
        this.controllerPort = ports.of("controller");
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public List<String> prepare(Map<String, String> variables) throws IOException {
        Folders.write(
                folder.resolve("broker.properties"),
                SETTINGS.replace("{broker}", address()).replace("{controller}", Ports.LOOPBACK + ":" + controllerPort));
        List<String> command = jvm.command(folder, variables);
        command.addAll(List.of("-cp", classPath(), BrokerMain.class.getName(), "broker.properties"));
        return command;
    }

    /** The port opens early, but requests are answered only once the broker has recovered its logs and is unfenced. */
    @Override
    public Optional<String> obstacle() {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(Ports.address(port), 1000);
            socket.setSoTimeout(1000);
            DataOutputStream request = new DataOutputStream(socket.getOutputStream());
            request.writeInt(10); // the length of what follows
            request.writeShort(API_VERSIONS);
            request.writeShort(0); // version
            request.writeInt(0); // correlation id
            request.writeShort(-1); // no client id
            DataInputStream answer = new DataInputStream(socket.getInputStream());
            answer.skipNBytes(answer.readInt());
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("no answer at " + address());
        }
    }

    private String classPath() {
        String entries = Files.exists(jar) ? jar.toString() : System.getProperty("java.class.path");
        return Stream.of(entries.split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
