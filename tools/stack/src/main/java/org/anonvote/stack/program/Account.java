package org.anonvote.stack.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.process.Shell;

/** Who PostgreSQL runs as, since it refuses to be root: a prefix for its commands, and the owner of its files. */
record Account(List<String> prefix, long owner) {
    private static final int NOBODY = 65_534;

    /** In a user namespace root appears as nobody, and its files as nobody's. */
    static final Account NAMESPACE = new Account(List.of("unshare", "--user"), 0);

    /** For containers, which seldom allow namespaces: nobody, with leave to reach its files inside root's folders. */
    static final Account DEMOTED = new Account(
            List.of(
                    "setpriv",
                    "--reuid=" + NOBODY,
                    "--regid=" + NOBODY,
                    "--clear-groups",
                    "--securebits=+no_setuid_fixup",
                    "--inh-caps=+dac_override",
                    "--ambient-caps=+dac_override"),
            NOBODY);

    static Account forPostgres() throws IOException, InterruptedException {
        if (Folders.userId() != 0) {
            return new Account(List.of(), Folders.userId());
        }
        for (Account account : List.of(NAMESPACE, DEMOTED)) {
            if (Shell.succeeds(account.command(Path.of("true")))) {
                return account;
            }
        }
        throw new IOException("PostgreSQL does not run as root, and neither unshare nor setpriv works here."
                + " Run anonvote as an ordinary user, or set ANONVOTE_JDBC_URL to a server of your own.");
    }

    List<String> command(Path program) {
        List<String> command = new ArrayList<>(prefix);
        command.add(program.toString());
        return command;
    }

    /** Hands a tree over, its root last, so that an interrupted handover is taken up again. */
    void own(Path tree) throws IOException {
        if (Folders.ownerId(tree) != owner) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.setAttribute(path, "unix:uid", (int) owner, LinkOption.NOFOLLOW_LINKS);
                }
            }
        }
    }
}
