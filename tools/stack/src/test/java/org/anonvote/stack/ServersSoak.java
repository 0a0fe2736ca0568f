package org.anonvote.stack;

import static org.anonvote.stack.ServersIT.query;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The broker and the database are killed, and started again on what they left. */
class ServersSoak {
    @TempDir
    Path temporary;

    @Test
    void dataAndAddressesOutliveAKillOfBothServers() throws Exception {
        Path folder = temporary.resolve("a folder, with 'marks'");
        String kafka;
        try (Stack stack = Stack.in(folder).only(Part.BROKER, Part.DATABASE).start();
                Admin admin = Admin.create(Map.of("bootstrap.servers", stack.kafka()))) {
            kafka = stack.kafka();
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get();
            query(stack, "create table kept as select 'a row' as x");

            stack.kill();
        }
        try (Stack stack = Stack.in(folder).only(Part.BROKER, Part.DATABASE).start();
                Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            assertThat(stack.kafka()).isEqualTo(kafka);
            assertThat(admin.listTopics().names().get()).contains("kept");
            assertThat(query(stack, "select x from kept")).isEqualTo("a row");
        }
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }
}
