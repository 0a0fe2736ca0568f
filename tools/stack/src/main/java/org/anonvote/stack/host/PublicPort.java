package org.anonvote.stack.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The port that users talk to. One stack holds it, from before its aggregator listens until after it has stopped; and
 * commands that borrow that stack sign in as guests, so that a short-lived stack is not stopped under them.
 */
public final class PublicPort {
    private final int number;

    public PublicPort(int number) {
        this.number = number;
    }

    /** Keeps the user's other stacks off this port. */
    public Lock claim() {
        return Lock.exclusive(file("host"))
                .orElseThrow(() -> new InUseException("Port " + number
                        + " is in use by another anonvote. Stop that one, or choose another port with --port."));
    }

    public void requireFree() {
        try {
            Ports.tryToListen(number);
        } catch (IOException e) {
            boolean forbidden = String.valueOf(e.getMessage()).contains("denied");
            throw new StackException(
                    forbidden
                            ? "This user may not listen on port " + number + ". Choose one above 1023 with --port."
                            : "Port " + number + " is already in use by another program."
                                    + " Stop that program, or choose another port with --port.",
                    e);
        }
    }

    /** Empty while the stack on this port is closing. */
    public Optional<Lock> enterAsGuest() {
        return Lock.shared(file("guests"));
    }

    /** Empty while guests remain. */
    public Optional<Lock> closeToGuests() {
        return Lock.exclusive(file("guests"));
    }

    private Path file(String role) {
        Path folder = Folders.cache().resolve("ports");
        try {
            return Files.createDirectories(folder).resolve(number + "." + role);
        } catch (IOException e) {
            throw new StackException("Cannot create " + folder + ": " + Folders.reason(e) + ".", e);
        }
    }
}
