package org.anonvote.system.pipeline;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Runs in a broker, and refuses topics as managed services do: one setting by name, and others without a word. */
public final class ManagedPolicy implements CreateTopicPolicy {
    static final int MAX_RECORD_BYTES = 1 << 20;

    @Override
    public void validate(RequestMetadata request) {
        if (!request.topic().startsWith("anonvote")) {
            return;
        }
        Map<String, String> settings = request.configs();
        if (settings.containsKey("min.insync.replicas")) {
            throw new PolicyViolationException("min.insync.replicas may not be set");
        }
        if (settings.containsKey("segment.bytes")
                || Integer.parseInt(settings.getOrDefault("max.message.bytes", "0")) > MAX_RECORD_BYTES) {
            throw new PolicyViolationException("Your plan does not allow this");
        }
    }

    @Override
    public void configure(Map<String, ?> brokerSettings) {}

    @Override
    public void close() {}
}
