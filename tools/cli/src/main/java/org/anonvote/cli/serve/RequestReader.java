package org.anonvote.cli.serve;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;

/** Reads the parent's requests. It takes each one's input whole, so that no slow command holds up the next request. */
record RequestReader(InputStream in, ServedCommands commands) {
    private static final int IN_MEMORY = 1 << 20;

    /** Returns when the input ends, which may be in the middle of a request if the parent was killed. */
    void readAll() throws IOException {
        try {
            while (true) {
                follow(JsonInput.parse(line()));
            }
        } catch (EOFException ended) {
            commands.cancelAll();
        }
    }

    private void follow(Node request) throws IOException {
        Optional<Node> cancel = request.find("cancel");
        if (cancel.isPresent()) {
            commands.cancel(cancel.get().longInteger());
            return;
        }
        long id = request.get("id").longInteger();
        List<String> arguments = request.get("arguments").items(Node::string);
        commands.start(id, arguments, input(request.get("inputBytes").longInteger()));
    }

    private byte[] line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.write(next);
        }
        return line.toByteArray();
    }

    /** A long input goes to a file, which is gone once the stream is closed or the process ends. */
    private InputStream input(long length) throws IOException {
        if (length <= IN_MEMORY) {
            return new ByteArrayInputStream(exactly((int) length));
        }
        FileChannel file = FileChannel.open(
                Files.createTempFile("anonvote-", ".request"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        OutputStream out = Channels.newOutputStream(file);
        for (long left = length; left > 0; left -= IN_MEMORY) {
            out.write(exactly((int) Math.min(left, IN_MEMORY)));
        }
        return Channels.newInputStream(file.position(0));
    }

    private byte[] exactly(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }
}
