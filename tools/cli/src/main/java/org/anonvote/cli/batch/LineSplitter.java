package org.anonvote.cli.batch;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Hands out each line that is written to it, once it has ended. So the torn end of an export is never handed out. */
final class LineSplitter extends OutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Consumer<byte[]> action;

    LineSplitter(Consumer<byte[]> action) {
        this.action = action;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            if (bytes[i] == '\n') {
                line.write(bytes, start, i - start);
                start = i + 1;
                if (line.size() > 0) {
                    action.accept(line.toByteArray());
                    line.reset();
                }
            }
        }
        line.write(bytes, start, offset + length - start);
    }
}
