package org.anonvote.stack.program;

import java.nio.file.Files;
import java.nio.file.Path;
import kafka.Kafka;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;

/** The broker's process. It formats its storage on first use, which spares a second JVM, and then is plain Kafka. */
final class BrokerMain {
    private BrokerMain() {}

    /** Takes the path of the broker's settings. */
    public static void main(String[] args) {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", System.getProperty("log.level", "warn"));
        System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
        System.setProperty("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd HH:mm:ss,SSS");
        if (!Files.exists(Path.of("kafka", "meta.properties"))) {
            String[] format = {"format", "--config", args[0], "--cluster-id=" + Uuid.randomUuid()};
            if (StorageTool.execute(format, System.out) != 0) {
                System.exit(1);
            }
        }
        Kafka.main(args);
    }
}
