package org.anonvote.stack.program;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.process.Program;

/** One of the three services, run from the same jar that is deployed. */
public record Service(Path jar, Jvm jvm, DataFolder folder, int port) implements Program {
    public URI url() {
        return Ports.url(port);
    }

    @Override
    public List<String> prepare(Map<String, String> variables) throws IOException {
        if (!Files.exists(jar)) {
            throw new IOException(jar + " is missing. Unpack or build anonvote again.");
        }
        List<String> command = jvm.command(folder, variables);
        command.addAll(List.of("-jar", jar.toString()));
        return command;
    }

    @Override
    public Optional<String> obstacle() {
        HttpProbe answer = HttpProbe.from(url().resolve("/q/health/ready"));
        if (answer.status() == 200) {
            return Optional.empty();
        }
        return Optional.of(
                answer.status() == HttpProbe.NONE
                        ? "no answer at " + url()
                        : "its health is "
                                + answer.body().replaceAll("\\s+", " ").strip());
    }

    @Override
    public boolean isBroken() {
        return HttpProbe.from(url().resolve("/q/health/live")).status() == 503;
    }
}
