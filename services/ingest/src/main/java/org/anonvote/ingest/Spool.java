package org.anonvote.ingest;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.anonvote.formats.text.Source;

/** A body on disk. The file loses its name as soon as it is open, so not even {@code kill -9} leaves it behind. */
final class Spool implements Source, Closeable {
    private final FileChannel file;

    Spool() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("anonvote-upload-", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void append(byte[] bytes, int length) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length);
        while (rest.hasRemaining()) {
            file.write(rest);
        }
    }

    @Override
    public InputStream open() {
        return new BufferedInputStream(new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = file.read(ByteBuffer.wrap(bytes, offset, length), position);
                position += Math.max(0, count);
                return count;
            }
        });
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
