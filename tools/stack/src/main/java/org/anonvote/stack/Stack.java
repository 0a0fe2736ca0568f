package org.anonvote.stack;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.host.Lock;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.host.PublicPort;
import org.anonvote.stack.host.StackException;
import org.anonvote.stack.process.Child;
import org.anonvote.stack.process.Orphans;
import org.anonvote.stack.process.Supervisor;
import org.anonvote.stack.program.Broker;
import org.anonvote.stack.program.ClassArchives;
import org.anonvote.stack.program.HttpProbe;
import org.anonvote.stack.program.Jvm;
import org.anonvote.stack.program.PostgresServer;
import org.anonvote.stack.program.Service;
import org.jspecify.annotations.Nullable;

/**
 * A running pipeline, or some of its parts. Its children are {@code broker}, {@code database}, {@code ingest},
 * {@code aggregator}, {@code worker-1}, {@code worker-2} and so on.
 *
 * <pre>{@code
 * try (Stack stack = Stack.in(folder).workers(2).start()) {
 *     stack.child("worker-1").kill();
 * }
 * }</pre>
 */
public final class Stack implements AutoCloseable {
    private static final String KAFKA = "ANONVOTE_KAFKA_BOOTSTRAP_SERVERS";
    private static final String JDBC_URL = "ANONVOTE_JDBC_URL";
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Plan plan;
    private final DataFolder folder;
    private final Supervisor supervisor;
    private final ClassArchives archives;
    private final Map<String, String> variables;
    private final Map<String, URI> urls = new ConcurrentHashMap<>();
    private final Map<Part, List<URI>> targets = new EnumMap<>(Part.class);
    private @Nullable Lock publicPort;
    private @Nullable Ports ports;
    private boolean closed;

    private Stack(Plan plan) {
        this.plan = plan;
        this.variables = inheritable(plan.variables);
        this.folder = DataFolder.claim(plan.dataFolder, plan.port);
        this.supervisor = new Supervisor(folder.path(), plan.notices);
        this.archives = new ClassArchives(plan.home, folder, plan.archivingClasses);
    }

    public static Plan in(Path dataFolder) {
        return new Plan(dataFolder);
    }

    /** The address of the pipeline that is ready on this port of loopback, whoever started it. */
    public static Optional<URI> find(int port) {
        URI url = Ports.url(port);
        boolean found = !Ports.isFree(port)
                && HttpProbe.from(url.resolve("/q/health/ready")).status() == 200
                && HttpProbe.from(url.resolve("/q/openapi")).body().contains("anonvote");
        return found ? Optional.of(url) : Optional.empty();
    }

    /** Ends what a killed stack left running in this folder, lest it be taken for a pipeline that is up. */
    public static void recover(Path dataFolder, int port, Consumer<String> notices) throws InterruptedException {
        if (DataFolder.isAbandoned(dataFolder)) {
            try (DataFolder folder = DataFolder.claim(dataFolder, port)) {
                endOrphans(folder, notices);
            }
        }
    }

    private static void endOrphans(DataFolder folder, Consumer<String> notices) throws InterruptedException {
        if (Orphans.kill(folder.mark(), Set.of("java", "postgres")) > 0) {
            notices.accept("Ended the processes that an earlier stack had left in " + folder.path() + ".");
        }
    }

    static Stack launch(Plan plan) throws InterruptedException {
        Stack stack = new Stack(plan);
        try {
            stack.startParts();
            return stack;
        } catch (IOException e) {
            stack.close();
            throw stack.cannotWrite(e);
        } catch (InterruptedException | RuntimeException e) {
            stack.close();
            throw e;
        }
    }

    private synchronized void startParts() throws IOException, InterruptedException {
        endOrphans(folder, plan.notices);
        if (plan.parts.contains(Part.AGGREGATOR)) {
            PublicPort port = new PublicPort(plan.port);
            publicPort = port.claim();
            port.requireFree();
        }
        Folders.delete(folder.scratch());
        Files.createDirectory(folder.scratch());
        ports = new Ports(folder, plan.port, plan.notices);
        if (plan.parts.contains(Part.BROKER) && !variables.containsKey(KAFKA)) {
            Broker broker =
                    new Broker(plan.home, Jvm.broker().with(archives.options(Part.BROKER.label())), folder, ports);
            supervisor.start("broker", broker, variables, Part.BROKER.stage);
            variables.put(KAFKA, broker.address());
            // On one machine a silent consumer is a dead one, and a few partitions keep the fsyncs few.
            // Under the consumer protocol the broker has the same timeout, and a client may not set one.
            if (!variables
                    .getOrDefault("ANONVOTE_KAFKA_GROUP_PROTOCOL", "")
                    .strip()
                    .equalsIgnoreCase("consumer")) {
                variables.putIfAbsent("ANONVOTE_KAFKA_SESSION_TIMEOUT_MS", "3000");
            }
            variables.putIfAbsent("ANONVOTE_PARTITIONS", Integer.toString(Math.max(4, plan.workers)));
        }
        if (plan.parts.contains(Part.DATABASE) && !variables.containsKey(JDBC_URL)) {
            PostgresServer database = new PostgresServer(folder, ports);
            supervisor.start("database", database, PostgresServer.variables(), Part.DATABASE.stage);
            variables.putAll(database.connection());
        }
        for (int i = 0; plan.parts.contains(Part.WORKER) && i < plan.workers; i++) {
            addWorker(Map.of());
        }
        if (plan.parts.contains(Part.INGEST)) {
            startService(Part.INGEST, "ingest", Jvm.ingest(), Map.of());
            variables.put("ANONVOTE_INGEST_URL", url("ingest").toString());
        }
        if (plan.parts.contains(Part.AGGREGATOR)) {
            startService(Part.AGGREGATOR, "aggregator", Jvm.aggregator(), Map.of());
        }
    }

    /** Starts one more worker, with these variables beside the stack's, and returns before it is ready. */
    public synchronized Child addWorker(Map<String, String> ownVariables) {
        int number = targets.getOrDefault(Part.WORKER, List.of()).size() + 1;
        try {
            return startService(
                    Part.WORKER,
                    "worker-" + number,
                    Jvm.worker(plan.home, Math.max(number, plan.workers)),
                    ownVariables);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private Child startService(Part part, String name, Jvm jvm, Map<String, String> ownVariables) throws IOException {
        boolean isPublic = part == Part.AGGREGATOR;
        int port = isPublic ? plan.port : Objects.requireNonNull(ports).of(name);
        Path jar = plan.home
                .toAbsolutePath()
                .resolve("services")
                .resolve(part.label())
                .resolve("quarkus-run.jar");
        Service service = new Service(jar, jvm.with(archives.options(part.label())), folder, port);

        Map<String, String> environment = new HashMap<>(variables);
        environment.put("ANONVOTE_HOST", Ports.LOOPBACK);
        environment.put("ANONVOTE_PORT", Integer.toString(port));
        if (!isPublic) {
            environment.keySet().removeIf(variable -> variable.startsWith("ANONVOTE_JDBC_"));
        }
        environment.putAll(ownVariables);

        urls.put(name, service.url());
        targets.computeIfAbsent(part, key -> new ArrayList<>()).add(service.url());
        Folders.write(prometheusConfig(), PrometheusConfig.of(plan.home, targets));
        return supervisor.start(name, service, environment, part.stage);
    }

    /** Drops empty settings, and anchors relative paths, since children work in the data folder. */
    private static Map<String, String> inheritable(Map<String, String> variables) {
        Map<String, String> result = new ConcurrentHashMap<>(variables);
        result.entrySet()
                .removeIf(entry -> entry.getKey().startsWith("ANONVOTE_")
                        && entry.getValue().isBlank());
        result.replaceAll((name, value) -> name.matches("ANONVOTE_\\w+_(HOME|LOCATION)")
                ? Path.of(value).toAbsolutePath().toString()
                : value);
        return result;
    }

    private StackException cannotWrite(IOException e) {
        return new StackException(
                "Cannot write in the data folder " + folder.path() + ": " + Folders.reason(e) + ".", e);
    }

    /** Waits until every child that is not held down is ready. Throws if one cannot start. */
    public void awaitReady() throws InterruptedException {
        supervisor.awaitReady(PATIENCE);
    }

    public List<Child> children() {
        return supervisor.children();
    }

    public Child child(String name) {
        return children().stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("This stack has no child " + name));
    }

    /** The address of the page and the API, without a closing slash. */
    public URI url() {
        return url("aggregator");
    }

    /** The address of one service, for its health and metrics. */
    public URI url(String child) {
        return Objects.requireNonNull(urls.get(child), () -> "This stack has no service " + child);
    }

    public String kafka() {
        return setting(KAFKA);
    }

    public String jdbcUrl() {
        return setting(JDBC_URL);
    }

    public String jdbcUser() {
        return setting("ANONVOTE_JDBC_USER");
    }

    public String jdbcPassword() {
        return setting("ANONVOTE_JDBC_PASSWORD");
    }

    private String setting(String name) {
        return Objects.requireNonNull(variables.get(name), () -> "This stack has no " + name);
    }

    public Path dataFolder() {
        return folder.path();
    }

    public Path prometheusConfig() {
        return folder.resolve("prometheus.yml");
    }

    /** Ends the stack with {@code kill -9} to every child at once. */
    public void kill() {
        supervisor.killAll();
        close();
    }

    /** Closes a stack whose work is done. Its services have nothing to pass on, and stop side by side. */
    public synchronized void finish() {
        if (closed) {
            return;
        }
        if (archives.isRecording()) {
            plan.notices.accept("Archiving the pipeline's classes, once, so that it starts sooner from now on.");
        }
        supervisor.stopTogether(Part.AGGREGATOR.stage);
        supervisor.close();
        try {
            archives.keep();
        } catch (IOException e) {
            plan.notices.accept("The classes were not archived: " + Folders.reason(e) + ".");
        }
        close();
    }

    /** Stops the parts in order, and frees the port and the data folder. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            supervisor.close();
            if (publicPort != null) {
                publicPort.close();
            }
            folder.close();
        }
    }
}
