package org.anonvote.cli.batch;

import java.security.SecureRandom;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.JobLimits;
import org.anonvote.cli.console.SheetOption;
import org.anonvote.cli.output.OutputOptions;
import org.anonvote.experiments.BatchOptions;
import org.anonvote.experiments.BootstrapRequest;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code submit} and {@code run} share, and the way from a file to its printed results. */
public final class Submitting extends CommandPart {
    @Parameters(
            paramLabel = "FILE",
            description = "An environment, a list of them, a CSV table, a sweep, a sample, a search or a bootstrap;"
                    + " - for standard input.")
    String file = "";

    @Mixin
    SheetOption sheet = new SheetOption();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The batch's id. Sending the same content under it again runs nothing twice.")
    @Nullable
    String id;

    @Option(names = "--name", paramLabel = "NAME", description = "The batch's name.")
    @Nullable
    String name;

    @Mixin
    JobLimits limits = new JobLimits();

    /** Refuses bad input before anything starts, as far as that is quick. The pipeline checks the rest. */
    public Checked check() {
        output.requireOneForm();
        Source source = sheet.of(InputFile.openSubmission(file, console()));
        output.requireGroupsOf(() -> Submission.read(source));
        output.bootstrap().ifPresent(request -> Submission.read(source).bootstrapped(request));
        BatchOptions envelope = Submission.glance(source);
        // With an id, a request that may or may not have arrived can be sent again.
        Map<String, String> query = new TreeMap<>(limits.options());
        query.put("id", id != null ? id : Objects.requireNonNullElseGet(envelope.id(), Submitting::freshId));
        if (name != null) {
            query.put("name", name);
        }
        envelope.with(query);
        require(
                output.bootstrap().isEmpty() || envelope.id() == null,
                "--bootstrap makes two batches, so give the id by --id and not in the document.");
        return new Checked(console(), source, query, output);
    }

    private static String freshId() {
        byte[] random = new byte[5];
        new SecureRandom().nextBytes(random);
        return LocalDate.now(ZoneOffset.UTC).format(DateTimeFormatter.BASIC_ISO_DATE) + "-"
                + HexFormat.of().formatHex(random);
    }

    /** A submission that is fit to send. */
    public record Checked(Console console, Source source, Map<String, String> query, OutputOptions output) {

        /** Submits, shows progress, prints the results, and gives the exit status. */
        public int submitAndPrint(Pipeline pipeline) {
            RemoteBatch batch =
                    new RemoteBatch(pipeline, send(pipeline).get("id").string(), console);
            Optional<BootstrapRequest> bootstrap = output.bootstrap();
            if (bootstrap.isEmpty()) {
                return batch.print(batch.awaitEnd(), output);
            }
            Map<String, String> ofDraws = new TreeMap<>(query);
            ofDraws.putAll(bootstrap.get().options());
            ofDraws.put("id", idOfDraws(batch.id(), bootstrap.get()));
            Node accepted = new Checked(console, source, ofDraws, output).send(pipeline);
            return batch.printWithErrorBars(
                    new RemoteBatch(pipeline, accepted.get("id").string(), console), output);
        }

        /** Another size or seed is other content, and so needs another id. */
        private static String idOfDraws(String id, BootstrapRequest request) {
            return id + "-bootstrap-" + request.draws() + "-" + request.seed();
        }

        /** Submits, and prints only the batch's id. */
        void submit(Pipeline pipeline) {
            Node accepted = send(pipeline);
            if (output.isJson()) {
                console.println(accepted.toJson());
            } else {
                console.println(accepted.get("id").string());
            }
        }

        private Node send(Pipeline pipeline) {
            Node accepted = pipeline.submit(source, query);
            int size = accepted.get("size").integer();
            console.note("Submitted " + Words.count(size) + (size == 1 ? " job" : " jobs") + " as batch "
                    + accepted.get("id").string() + ".");
            return accepted;
        }
    }
}
