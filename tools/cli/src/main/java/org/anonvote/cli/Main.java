package org.anonvote.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ResourceBundle;
import org.anonvote.cli.batch.BatchesCommand;
import org.anonvote.cli.batch.CancelCommand;
import org.anonvote.cli.batch.DeleteCommand;
import org.anonvote.cli.batch.ExportCommand;
import org.anonvote.cli.batch.SubmitCommand;
import org.anonvote.cli.batch.SummaryCommand;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.local.RunCommand;
import org.anonvote.cli.local.UpCommand;
import org.anonvote.cli.offline.LpCommand;
import org.anonvote.cli.offline.SolveCommand;
import org.anonvote.cli.offline.TabulateCommand;
import org.anonvote.cli.offline.VerifyCommand;
import org.anonvote.cli.rule.DecideCommand;
import org.anonvote.cli.rule.EvaluateCommand;
import org.anonvote.cli.rule.ShowCommand;
import org.anonvote.cli.rule.TableCommand;
import org.anonvote.cli.serve.ServeCommand;
import org.anonvote.formats.Problem;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.stack.host.StackException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The entry point. A user's mistake ends in one clear message; only a fault of ours shows a stack trace. */
@Command(
        name = "anonvote",
        addMethodSubcommands = false,
        description = "Finds the welfare-optimal anonymous voting rule for a committee, exactly and with a proof.",
        footer = {
            "",
            "Start with:  anonvote solve examples/paper.json",
            "Exit status: 0 done, 1 a job or a check failed, 2 bad input or usage."
        })
public final class Main implements Console.Owner {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            UpCommand.class,
            SolveCommand.class,
            VerifyCommand.class,
            TabulateCommand.class,
            LpCommand.class,
            SubmitCommand.class,
            ShowCommand.class,
            TableCommand.class,
            DecideCommand.class,
            EvaluateCommand.class,
            BatchesCommand.class,
            SummaryCommand.class,
            ExportCommand.class,
            CancelCommand.class,
            DeleteCommand.class,
            CommandLine.HelpCommand.class);

    private final Console console;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main(Console console) {
        this.console = console;
    }

    public static void main(String[] arguments) throws InterruptedException {
        // SCIP takes as long to load as the options do to read, so the two go side by side.
        Thread engine = new Thread(SolveCommand::loadEngine, "anonvote-engine");
        if (arguments.length > 0 && List.of("solve", ServeCommand.NAME).contains(arguments[0])) {
            engine.start();
        }
        int status = run(Console.system(), arguments);
        engine.join();
        System.exit(status);
    }

    /** Runs one command, and gives its exit status. */
    public static int run(Console console, String... arguments) {
        // Picocli prints a stack trace if it cannot write its help, so the console writes it.
        StringWriter help = new StringWriter();
        CommandLine line = new Main(console).line(arguments.length == 0 ? "" : arguments[0]);
        line.getCommandSpec()
                .version("anonvote "
                        + ResourceBundle.getBundle("org.anonvote.cli.version").getString("version"));
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setOut(new PrintWriter(help))
                .setErr(console.err())
                .setParameterExceptionHandler((mistake, given) -> explain(mistake, console))
                .setExecutionExceptionHandler((error, command, parsed) -> explain(error, console));
        line.getSubcommands().values().forEach(command -> addHelp(command.getCommandSpec()));
        try {
            if (arguments.length == 0) {
                line.usage(console.err());
                return CommandException.BAD_INPUT;
            }
            int status = line.execute(arguments);
            console.print(help.toString());
            console.flush();
            return status;
        } catch (CommandException e) {
            return explain(e, console);
        } catch (OutOfMemoryError e) {
            console.note("anonvote: out of memory. Give Java more, as with ANONVOTE_JAVA_OPTIONS=-Xmx8g.");
            return CommandException.FAILED;
        } finally {
            console.deleteTemporaryFiles();
        }
    }

    /** Reading every command's options takes longer than a small solve, so one that is named is the only one read. */
    private CommandLine line(String named) {
        if (named.equals(ServeCommand.NAME)) {
            return new CommandLine(this).addSubcommand(new ServeCommand(Main::run));
        }
        List<Class<?>> chosen = COMMANDS.stream()
                .filter(command -> command != CommandLine.HelpCommand.class
                        && name(command).equals(named))
                .toList();
        CommandLine line = new CommandLine(this);
        (chosen.isEmpty() ? COMMANDS : chosen).forEach(line::addSubcommand);
        return line.addSubcommand(new CommandLine(
                CommandLine.getCommandMethods(Main.class, "completion").get(0)));
    }

    private static String name(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    @Override
    public Console console() {
        return console;
    }

    @Command(
            name = "completion",
            header = "Print a completion script for bash and zsh.",
            description = "To use it in this shell:  source <(anonvote completion)")
    void completion() {
        console.print(AutoComplete.bash("anonvote", line("")));
    }

    private static void addHelp(CommandSpec command) {
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (command.findOption("--help") == null) {
            command.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
    }

    private static int explain(CommandLine.ParameterException mistake, Console console) {
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && mistake.getCommandLine().getParent() == null) {
            String word = unmatched.getUnmatched().get(0);
            console.note("anonvote: " + Words.quoted(word) + " is not a command. "
                    + Words.suggestion(
                            word, mistake.getCommandLine().getSubcommands().keySet()));
        } else {
            console.note("anonvote: " + mistake.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err());
        }
        console.note("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return CommandException.BAD_INPUT;
    }

    private static int explain(Exception error, Console console) {
        if (error instanceof CommandException ended) {
            if (!ended.isSilent()) {
                console.note("anonvote: " + ended.getMessage());
            }
            return ended.status();
        }
        if (error instanceof InvalidInputException refusal) {
            console.note(
                    console.wantsJsonMessages()
                            ? new String(Problem.of(refusal).toJson(), StandardCharsets.UTF_8)
                            : "anonvote: " + refusal.getMessage());
            return CommandException.BAD_INPUT;
        }
        if (error instanceof StackException) {
            console.note("anonvote: " + error.getMessage());
        } else if (error instanceof IOException || error instanceof UncheckedIOException) {
            console.note("anonvote: input or output failed: " + error.getMessage());
        } else {
            console.note("anonvote: this is a fault in anonvote. Please report it with your input and what follows.");
            error.printStackTrace(console.err());
            console.err().flush();
        }
        return CommandException.FAILED;
    }
}
