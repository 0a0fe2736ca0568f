package org.anonvote.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaSettingsTest {
    private static final KafkaSettings SECURED = KafkaSettings.fromEnvironment(Map.of(
            "ANONVOTE_KAFKA_SECURITY_PROTOCOL", "SASL_SSL",
            "ANONVOTE_KAFKA_SASL_JAAS_CONFIG", "password=\"hunter2\";",
            "ANONVOTE_KAFKA_SESSION_TIMEOUT_MS", "30000",
            "ANONVOTE_KAFKA_ACKS", "0",
            "ANONVOTE_KAFKA_ENABLE_AUTO_COMMIT", "true",
            "ANONVOTE_PARTITIONS", "24",
            "ANONVOTE_REPLICATION", "3"));

    @Test
    void securitySettingsReachEveryClient() {
        assertThat(List.of(SECURED.admin("a"), SECURED.producer("p", Duration.ZERO), SECURED.consumer("c")))
                .allSatisfy(client -> assertThat(client)
                        .containsEntry("security.protocol", "SASL_SSL")
                        .containsEntry("sasl.jaas.config", "password=\"hunter2\";"));
    }

    @Test
    void tuningCanBeReplacedButTheDeliveryGuaranteeCannot() {
        assertThat(SECURED.consumer("c"))
                .containsEntry("session.timeout.ms", "30000")
                .containsEntry("enable.auto.commit", false);
        assertThat(SECURED.producer("p", Duration.ZERO)).containsEntry("acks", "all");
    }

    @Test
    void printingThemShowsNoSecret() {
        assertThat(SECURED).hasToString("Kafka at 127.0.0.1:9092");
    }

    @Test
    void queuesAreSplitAndReplicatedAsSetAndNeverExpire() {
        NewTopic jobs = Topic.SMALL_JOBS.definition(SECURED);

        assertThat(jobs.numPartitions()).isEqualTo(24);
        assertThat(jobs.replicationFactor()).isEqualTo((short) 3);
        assertThat(jobs.configs()).containsEntry("retention.ms", "-1").containsEntry("min.insync.replicas", "2");
        assertThat(Topic.BATCHES.definition(SECURED).numPartitions()).isOne();
    }

    @Test
    void aCapOnRecordsBindsEveryTopicAndEveryProducer() {
        KafkaSettings capped = KafkaSettings.fromEnvironment(Map.of("ANONVOTE_MAX_RECORD_BYTES", "500000"));

        assertThat(Topic.values())
                .allSatisfy(topic ->
                        assertThat(topic.definition(capped).configs()).containsEntry("max.message.bytes", "500000"));
        assertThat(capped.producer("p", Duration.ZERO))
                .containsEntry("max.request.size", 500_000)
                .containsEntry("batch.size", 125_000);
    }

    @ParameterizedTest
    @CsvSource({
        "GROUP_PROTOCOL, newest, group.protocol",
        "GROUP_REMOTE_ASSIGNOR, uniform, group.remote.assignor",
        "HEARTBEAT_INTERVAL_MS, 600000, less than session.timeout.ms",
        "REQUEST_TIMEOUT_MS, soon, request.timeout.ms",
        "COMPRESSION_TYPE, zip, compression.type",
        "SECURITY_PROTOCOL, TLS, security.protocol"
    })
    void aSettingThatNoClientCouldWorkWithIsRefusedAtOnce(String name, String value, String cause) {
        assertThatThrownBy(() -> KafkaSettings.fromEnvironment(Map.of("ANONVOTE_KAFKA_" + name, value)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("ANONVOTE_KAFKA_", cause);
    }

    @Test
    void theConsumerProtocolLeavesTimeoutsAndAssignmentToTheBrokers() {
        assertThat(KafkaSettings.fromEnvironment(Map.of("ANONVOTE_KAFKA_GROUP_PROTOCOL", "consumer"))
                        .consumer("c"))
                .containsEntry("group.protocol", "consumer")
                .doesNotContainKeys("session.timeout.ms", "heartbeat.interval.ms", "partition.assignment.strategy");
        assertThatThrownBy(() -> KafkaSettings.fromEnvironment(Map.of(
                        "ANONVOTE_KAFKA_GROUP_PROTOCOL", "consumer", "ANONVOTE_KAFKA_SESSION_TIMEOUT_MS", "9000")))
                .hasMessageContainingAll("session.timeout.ms cannot be set", "ANONVOTE_KAFKA_");
    }

    @Test
    void aBadCountNamesItsVariable() {
        assertThatThrownBy(() -> KafkaSettings.fromEnvironment(Map.of("ANONVOTE_PARTITIONS", "0")))
                .hasMessage("ANONVOTE_PARTITIONS is \"0\". Give a whole number from 1 to 9999.");
    }
}
