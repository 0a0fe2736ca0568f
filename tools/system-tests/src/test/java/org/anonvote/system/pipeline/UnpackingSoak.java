package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that the aggregator cannot unpack wait for it, whether the fault is its own or the broker's. */
class UnpackingSoak {
    private static final int JOBS = 40;

    @TempDir
    private Path folder;

    private Stack stack;

    @AfterEach
    void stop() {
        stack.kill();
    }

    @ParameterizedTest
    @CsvSource({"zstd, ZstdTempFolder, consumer", "snappy, org.xerial.snappy.tempdir, classic"})
    void aCodecThatCannotLoadBlamesNoRecordAndTheServiceRecoversByItself(
            String codec, String folderProperty, String protocol) throws Exception {
        // The codec copies its native library into this folder, which cannot be while a file has its name.
        Path libraries = Files.createFile(folder.resolve("libraries"));
        stack = Stack.in(folder.resolve("stack"))
                .variable("ANONVOTE_AGGREGATOR_JAVA_OPTIONS", "-D" + folderProperty + "=" + libraries)
                .variable("ANONVOTE_KAFKA_GROUP_PROTOCOL", protocol)
                .start();
        Observer observer = new Observer(stack);
        try (Topics topics = new Topics(stack.kafka())) {
            topics.set(Topic.RESULTS, "compression.type", codec);
            observer.api().submit(sample("waits", 1, JOBS));

            observer.awaitCause("aggregator", "cannot load a library, and no record is at fault");
            assertThat(observer.log("aggregator"))
                    .contains("cannot load a library")
                    .doesNotContain("seek past");
            assertThat(topics.committed(Topic.RESULTS).values())
                    .extracting(OffsetAndMetadata::offset)
                    .isSubsetOf(0L);

            Files.delete(libraries);
            Files.createDirectory(libraries);
            Waiting.until(() -> stack.child("aggregator").starts() > 1);

            assertEveryResultIsStoredOnce(topics);
        }
    }

    @Test
    void aCorruptRecordBatchIsNamedAndNotPassedOver() throws Exception {
        stack = Stack.in(folder).variable("ANONVOTE_PARTITIONS", "1").start();
        Child aggregator = stack.child("aggregator");
        Path segment = folder.resolve("kafka/anonvote.results-0/00000000000000000000.log");
        try (Topics topics = new Topics(stack.kafka())) {
            aggregator.stop();
            topics.send(Topic.SUBMISSIONS, null, sample("waits", 1, JOBS));
            Waiting.until(() -> topics.size(Topic.RESULTS) == JOBS);
            flipLastByte(segment);
            aggregator.start();

            Observer observer = new Observer(stack);
            Waiting.until(() -> observer.log("aggregator").contains("Record is corrupt"));
            observer.awaitCause("aggregator", "Record is corrupt");
            assertThat(observer.readiness("aggregator"))
                    .contains("anonvote.results-0")
                    .doesNotContain("library");
            assertThat(topics.lag(Topic.RESULTS)).isPositive();

            aggregator.stop();
            flipLastByte(segment);
            aggregator.start();

            assertEveryResultIsStoredOnce(topics);
        }
    }

    private void assertEveryResultIsStoredOnce(Topics topics) throws InterruptedException {
        stack.awaitReady();
        Observer observer = new Observer(stack);
        assertThat(observer.api().awaitComplete("waits").required("failed").asInt())
                .isZero();
        assertThat(observer.export("waits"))
                .extracting(result -> result.required("index").asInt())
                .containsExactlyElementsOf(IntStream.range(0, JOBS).boxed().toList());
        assertThat(topics.size(Topic.DEAD_LETTERS)).isZero();
    }

    private static void flipLastByte(Path segment) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(segment.toFile(), "rw")) {
            file.seek(file.length() - 1);
            int last = file.read();
            file.seek(file.length() - 1);
            file.write(~last);
        }
    }
}
