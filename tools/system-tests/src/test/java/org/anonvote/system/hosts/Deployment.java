package org.anonvote.system.hosts;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.process.Child;
import org.anonvote.stack.process.Program;
import org.anonvote.stack.process.Supervisor;
import org.anonvote.stack.program.HttpProbe;
import org.anonvote.stack.program.Jvm;
import org.anonvote.stack.program.Service;
import org.anonvote.system.harness.Cluster;
import org.anonvote.system.harness.Product;
import org.anonvote.system.hosts.Host.Role;

/** Every host's server, with the time-outs that a cluster has by default. They all end with the {@link Enclosure}. */
record Deployment(Cluster kafka, Databases databases, Supervisor supervisor) {
    private static final int PORT = 8080;

    /** One of the package's services, moved to a host. */
    private record HostedService(Host host, Service service) implements Program {
        @Override
        public List<String> prepare(Map<String, String> variables) throws IOException {
            return host.command(service.prepare(variables));
        }

        @Override
        public Optional<String> obstacle() {
            HttpProbe answer = HttpProbe.from(url(host).resolve("/q/health/ready"));
            return answer.status() == 200 ? Optional.empty() : Optional.of(answer.toString());
        }
    }

    static URI url(Host service) {
        return URI.create("http://" + service.address() + ":" + PORT);
    }

    static Deployment start(Path parent) throws IOException, InterruptedException {
        DataFolder folder = DataFolder.claim(parent.resolve("services"), PORT);
        Files.createDirectories(folder.scratch());
        Supervisor supervisor = new Supervisor(folder.path(), System.out::println);
        Databases databases = new Databases(parent, supervisor);
        List<Cluster.Seat> seats = Role.BROKER.hosts().stream()
                .map(host -> new Cluster.Seat(host.address(), host.command(List.of())))
                .toList();
        Cluster kafka = new Cluster(parent.resolve("kafka"), seats, "", "min.insync.replicas=2\n");

        Deployment deployment = new Deployment(kafka, databases, supervisor);
        deployment.startServices(Role.INGEST, Jvm.ingest(), folder);
        deployment.startServices(Role.AGGREGATOR, Jvm.aggregator(), folder);
        deployment.startServices(
                Role.WORKER, Jvm.worker(Product.HOME, Role.WORKER.hosts().size()), folder);
        deployment.awaitReady();
        return deployment;
    }

    private void startServices(Role role, Jvm jvm, DataFolder folder) {
        Path jar = Product.HOME.resolve(Path.of("services", role.name().toLowerCase(Locale.ROOT), "quarkus-run.jar"));
        for (Host host : role.hosts()) {
            Map<String, String> variables = new HashMap<>(System.getenv());
            variables.keySet().removeIf(name -> name.startsWith("ANONVOTE_"));
            variables.putAll(Map.of(
                    "ANONVOTE_HOST", host.address(),
                    "ANONVOTE_PORT", String.valueOf(PORT),
                    "ANONVOTE_ALLOW_OPEN_ACCESS", "true",
                    "ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", kafka.servers(),
                    "ANONVOTE_REPLICATION", "3"));
            if (role == Role.AGGREGATOR) {
                variables.putAll(databases.variables());
                variables.put("ANONVOTE_INGEST_URL", url(Host.INGEST).toString());
            }
            Program program = new HostedService(host, new Service(jar, jvm, folder, PORT));
            supervisor.start(host.toString(), program, variables, 1);
        }
    }

    void awaitReady() throws InterruptedException {
        kafka.awaitReady();
        supervisor.awaitReady(Patience.LIMIT);
        Patience.until("the standby is synchronous", databases::isStandbySynchronous);
    }

    /** The hosts whose server has died and was started again. */
    List<String> restarted() {
        return Stream.concat(kafka.brokers().stream(), supervisor.children().stream())
                .filter(child -> child.starts() > 1)
                .map(Child::name)
                .toList();
    }
}
