package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TopicAuditTest {
    private static TopicAudit audit(Map<String, String> variables, Topic topic, Map<String, String> config) {
        TopicAudit audit = new TopicAudit(KafkaSettings.fromEnvironment(variables));
        audit.checkSettings(topic, 1, 3, config);
        return audit;
    }

    @ParameterizedTest
    @EnumSource
    void ourOwnDefinitionsPass(Topic topic) {
        Map<String, String> three = Map.of("ANONVOTE_REPLICATION", "3");
        TopicAudit audit = audit(
                three,
                topic,
                topic.definition(KafkaSettings.fromEnvironment(three)).configs());

        assertThat(audit.faults).isEmpty();
        assertThat(audit.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "BATCHES, retention.ms, 604800000, true",
        "BATCHES, retention.bytes, 1000000, true",
        "BATCHES, cleanup.policy, compact, true",
        "RESULTS, cleanup.policy, 'compact,delete', true",
        "SMALL_JOBS, retention.ms, 604800000, false",
        "RESULTS, min.insync.replicas, 1, false"
    })
    void aSettingThatWillLoseWorkIsAFaultAndOneThatMayIsAWarning(
            Topic topic, String name, String value, boolean fault) {
        TopicAudit audit = audit(Map.of(), topic, Map.of(name, value));

        assertThat(fault ? audit.faults : audit.warnings)
                .singleElement()
                .asString()
                .contains(topic.kafkaName(), name + "=" + value, "Set it to");
        assertThat(fault ? audit.warnings : audit.faults).isEmpty();
    }

    @Test
    void anOperatorMayAcceptALogThatExpires() {
        assertThat(audit(Map.of("ANONVOTE_ALLOW_LOG_EXPIRY", "true"), Topic.BATCHES, Map.of("retention.ms", "1"))
                        .faults)
                .isEmpty();
    }

    @Test
    void spareLogPartitionsAreReported() {
        TopicAudit audit = new TopicAudit(KafkaSettings.fromEnvironment(Map.of()));
        audit.checkSettings(Topic.BATCHES, 3, 1, Map.of());

        assertThat(audit.warnings).singleElement().asString().contains("3 partitions");
    }
}
