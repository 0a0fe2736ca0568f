package org.anonvote.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import org.anonvote.cli.console.Console;

/** Writes the replies of all commands to one output, each of them whole. */
final class Replies {
    private final Console console;

    Replies(Console console) {
        this.console = console;
    }

    synchronized void ready() {
        console.println("ready 0 0");
        console.flush();
    }

    OutputStream standardOutput(long id) {
        return stream("out " + id);
    }

    OutputStream standardError(long id) {
        return stream("err " + id);
    }

    synchronized void end(long id, int status) {
        console.println("end " + id + " " + status);
        console.flush();
    }

    private OutputStream stream(String label) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                send(label, bytes, offset, length);
            }
        };
    }

    private synchronized void send(String label, byte[] bytes, int offset, int length) throws IOException {
        console.println(label + " " + length);
        console.out().write(bytes, offset, length);
        console.flush();
    }
}
