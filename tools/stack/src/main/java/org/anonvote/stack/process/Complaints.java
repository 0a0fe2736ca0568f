package org.anonvote.stack.process;

import java.util.Optional;
import java.util.function.Consumer;

/** Tells the user why a running child is not ready: once a cause has lasted, again when it changes, and when it is over. */
final class Complaints {
    private static final int LASTING_CHECKS = 3;

    private final String child;
    private final Consumer<String> notices;
    private String told = "";
    private int checks;

    Complaints(String child, Consumer<String> notices) {
        this.child = child;
        this.notices = notices;
    }

    void checked(Program program, long pid) {
        Optional<String> complaint = program.complaint(pid);
        checks = complaint.isPresent() ? checks + 1 : 0;
        // Times and counts differ from try to try, while the cause stays the same.
        String gist = complaint.orElse("").replaceAll("\\d+", "");
        if (checks >= LASTING_CHECKS && !gist.equals(told)) {
            notices.accept(child + " is not ready: " + complaint.orElseThrow() + ".");
            told = gist;
        } else if (checks == 0 && !told.isEmpty() && program.obstacle().isEmpty()) {
            notices.accept(child + " is ready again.");
            told = "";
        }
    }
}
