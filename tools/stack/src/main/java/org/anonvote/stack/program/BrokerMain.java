package org.anonvote.stack.program;

import java.nio.file.Files;
import java.nio.file.Path;
import kafka.Kafka;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;

/** The broker's process. It formats its storage on first use, which spares a second JVM, and then is plain Kafka. */
final class BrokerMain {
    private static final String LOG_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

    private BrokerMain() {}

    /** Takes the path of the broker's settings. */
    public static void main(String[] args) {
        System.setProperty(LOG_LEVEL, System.getProperty(LOG_LEVEL, "warn"));
        System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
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
