package org.anonvote.system.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.anonvote.stack.host.DataFolder;

/** Finds the processes of a stack that a command started. */
public final class Processes {
    private Processes() {}

    /** Those that work in this data folder, whoever their parent is by now. */
    public static List<ProcessHandle> of(Path dataFolder) throws IOException {
        String mark = DataFolder.markOf(dataFolder);
        return ProcessHandle.allProcesses()
                .filter(process -> mentions(process, mark))
                .toList();
    }

    public static ProcessHandle child(Process parent, String word) {
        return parent.children()
                .filter(process -> mentions(process, word))
                .findFirst()
                .orElseThrow();
    }

    private static boolean mentions(ProcessHandle process, String word) {
        return process.info().commandLine().orElse("").contains(word);
    }
}
