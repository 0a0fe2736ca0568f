package org.anonvote.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;

/** Makes streaming standbys of a stack's database. */
final class Standbys {
    private Standbys() {}

    /** Starts a standby on a copy of the primary's data folder. The primary restarts for that. */
    static Stack start(Path folder, Stack primary) throws IOException, InterruptedException {
        primary.child("database").stop();
        assertThat(new ProcessBuilder("cp", "-a", primary.dataFolder().toString(), folder.toString())
                        .start()
                        .waitFor())
                .isZero();
        Files.delete(folder.resolve("ports.properties"));
        follow(folder, primary);
        primary.child("database").start();
        return Stack.in(folder).only(Part.DATABASE).start();
    }

    /** Takes effect at the server's next start. */
    static void follow(Path folder, Stack primary) throws IOException {
        Files.createFile(folder.resolve("postgresql/standby.signal"));
        Files.writeString(
                folder.resolve("postgresql/postgresql.auto.conf"),
                "primary_conninfo = 'postgresql://%s:%s@%s'\n"
                        .formatted(primary.jdbcUser(), primary.jdbcPassword(), address(primary)));
    }

    static String address(Stack database) {
        return URI.create(database.jdbcUrl().substring("jdbc:".length())).getAuthority();
    }
}
