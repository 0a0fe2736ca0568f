package org.anonvote.streaming.queues;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.SizeClass;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The queues of jobs, for a service that is not a worker but must see them whole, and add to them. */
public final class JobQueues {
    private static final List<Topic> TOPICS = Stream.of(SizeClass.values())
            .flatMap(size -> Stream.of(size.topic(false), size.topic(true)))
            .toList();

    private static final String GRANT = "Grant this service Read and Write on the topics anonvote.jobs.*, and Describe"
            + " on the groups anonvote-workers-*";

    private JobQueues() {}

    /**
     * The partitions of every topic of jobs. A topic that is left out of view would make its jobs look lost, so this
     * throws unless each can be read and written, or is known not to exist.
     */
    public static List<QueueSpan> spans(Kafka kafka) {
        List<QueueSpan> spans = new ArrayList<>();
        for (Topic topic : TOPICS) {
            try {
                requireRights(Offsets.describe(kafka, topic));
                spans.addAll(Offsets.of(kafka, topic));
            } catch (KafkaUnavailableException e) {
                if (e.isRefusal()) {
                    throw new KafkaUnavailableException(GRANT, e);
                }
                if (!(topic.isExpress() && e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
            }
        }
        return spans;
    }

    private static void requireRights(TopicDescription topic) {
        // A server that has other means than ACLs may list no rights at all.
        Set<AclOperation> rights = Objects.requireNonNullElse(topic.authorizedOperations(), Set.of());
        if (!rights.isEmpty() && !rights.containsAll(Set.of(AclOperation.READ, AclOperation.WRITE))) {
            throw new KafkaUnavailableException(GRANT);
        }
    }
}
