package org.anonvote.cli.console;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that let a job give bounds in place of exact figures. */
public final class JobLimits {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each job, in place of the submission's. Past it, the result is only bounded."
                    + " A pipeline's workers have a limit too.")
    @Nullable
    String timeLimit;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            description = "End a job as bounded once no rule can gain more than this share, such as 1e-9.")
    @Nullable
    String gap;

    @Option(
            names = "--bracket-levels",
            description = "Give the weighted level and the first best as proved intervals, wherever that is quicker.")
    boolean bracketLevels;

    /** Those that were given, as a submission names them. */
    public Map<String, String> options() {
        Map<String, String> options = new HashMap<>();
        options.put("timeLimit", timeLimit);
        options.put("gap", gap);
        options.put("bracketLevels", bracketLevels ? "true" : null);
        options.values().removeIf(Objects::isNull);
        return options;
    }
}
