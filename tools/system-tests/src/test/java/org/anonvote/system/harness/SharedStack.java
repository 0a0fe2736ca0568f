package org.anonvote.system.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.process.Child;

/**
 * The stack, with two workers, that tests share. It holds other tests' batches. A test may kill or stop its children,
 * but must undo a change to their variables. Its logs stay in target/shared-stack/logs.
 */
public final class SharedStack {
    private static final int BROKERS = Integer.getInteger("soak.brokers", 1);

    private static final List<Child> CHILDREN = new ArrayList<>();

    private static Stack stack;

    private SharedStack() {}

    private static void start(Path folder) throws IOException, InterruptedException {
        Plan plan = Stack.in(folder).home(Product.HOME).workers(2);
        if (BROKERS > 1) {
            Path brokers = folder.resolveSibling("shared-cluster");
            Folders.delete(brokers);
            Cluster cluster = new Cluster(brokers, BROKERS, "", "");
            Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
            CHILDREN.addAll(cluster.brokers());
            plan.variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", cluster.servers())
                    .variable("ANONVOTE_REPLICATION", String.valueOf(BROKERS));
        }
        stack = plan.start();
        Runtime.getRuntime().addShutdownHook(new Thread(stack::kill));
        CHILDREN.addAll(stack.children());
    }

    /** Every process of it. With {@code -Dsoak.brokers}, the brokers are not the stack's own children. */
    public static List<Child> parts() {
        get();
        return List.copyOf(CHILDREN);
    }

    /** Its one broker, or as many as {@code -Dsoak.brokers} asks for. */
    public static List<Child> brokers() {
        return parts().stream().filter(part -> part.name().startsWith("broker")).toList();
    }

    /** The stack with all its first children ready, whatever the last test did to them. */
    public static synchronized Stack get() {
        try {
            if (stack == null) {
                Path folder = Product.CHECKOUT.resolve("tools/system-tests/target/shared-stack");
                Folders.delete(folder);
                start(folder);
            }
            CHILDREN.forEach(Child::start);
            stack.awaitReady();
            return stack;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
