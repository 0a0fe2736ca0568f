package org.anonvote.stack.program;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.Ports;
import org.anonvote.stack.process.Program;

/** One of the three services, run from the same jar that is deployed. */
public record Service(Path jar, Jvm jvm, DataFolder folder, int port) implements Program {
    private static final Pattern CAUSE = Pattern.compile("\"cause\": *\"((?:[^\"\\\\]++|\\\\.)*+)\"");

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
        HttpProbe answer = readiness();
        if (answer.status() == 200) {
            return Optional.empty();
        }
        return causes(answer)
                .or(() -> Optional.of(
                        answer.status() <= HttpProbe.NONE
                                ? "no answer at " + url()
                                : "its health check has the status " + answer.status()));
    }

    @Override
    public Optional<String> complaint(long pid) {
        HttpProbe answer = readiness();
        return answer.status() == HttpProbe.TIMED_OUT
                ? Optional.of("it does not answer. It may only be busy; if it hangs, end it with \"kill -KILL " + pid
                        + "\", and it is started again")
                : causes(answer);
    }

    private HttpProbe readiness() {
        return HttpProbe.from(url().resolve("/q/health/ready"));
    }

    private static Optional<String> causes(HttpProbe answer) {
        List<String> causes = CAUSE.matcher(answer.body())
                .results()
                .map(cause -> cause.group(1).replaceAll("\\\\(.)", "$1"))
                .distinct()
                .toList();
        return causes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", causes));
    }

    @Override
    public boolean isBroken() {
        return HttpProbe.from(url().resolve("/q/health/live")).status() == 503;
    }
}
