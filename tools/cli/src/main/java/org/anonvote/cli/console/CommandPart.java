package org.anonvote.cli.console;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command, or a group of options that commands share. */
public abstract class CommandPart {
    @Spec
    protected CommandSpec spec;

    protected Console console() {
        return ((Console.Owner) spec.commandLine().getCommandSpec().root().userObject()).console();
    }

    /** Ends the command with a pointer to its help, unless its options fit together. */
    protected void require(boolean fit, String otherwise) {
        if (!fit) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
