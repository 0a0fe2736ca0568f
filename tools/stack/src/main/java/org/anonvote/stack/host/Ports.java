package org.anonvote.stack.host;

import java.io.IOException;
import java.io.Reader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A stack's inner ports. Each is chosen once and remembered, so that addresses outlast a restart. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    // Below the range from which Linux and macOS number outgoing connections, which could take a port between uses.
    private static final int FIRST = 20_000;
    private static final int END = 32_768;

    private final Path file;
    private final Consumer<String> notices;
    private final Map<String, Integer> chosen = new TreeMap<>();
    private final Set<Integer> given = new HashSet<>();

    public Ports(DataFolder folder, int publicPort, Consumer<String> notices) throws IOException {
        this.file = folder.resolve("ports.properties");
        this.notices = notices;
        given.add(publicPort);
        if (Files.exists(file)) {
            Properties stored = new Properties();
            try (Reader reader = Files.newBufferedReader(file)) {
                stored.load(reader);
            }
            for (String name : stored.stringPropertyNames()) {
                String port = stored.getProperty(name).strip();
                if (port.matches("[1-9]\\d{0,4}")) {
                    chosen.put(name, Integer.valueOf(port));
                }
            }
        }
    }

    /** The port that {@code name} had last time, unless something else has taken it. */
    public synchronized int of(String name) throws IOException {
        Integer before = chosen.get(name);
        if (before != null && isFree(before) && given.add(before)) {
            return before;
        }
        int port = anyFree();
        while (chosen.containsValue(port) || !given.add(port)) {
            port = anyFree();
        }
        if (before != null) {
            notices.accept("Port " + before + " is taken, so " + name + " moves to port " + port + ".");
        }
        chosen.put(name, port);
        Folders.write(
                file, chosen.entrySet().stream().map(entry -> entry + "\n").collect(Collectors.joining()));
        return port;
    }

    public static int anyFree() {
        return ThreadLocalRandom.current()
                .ints(1000, FIRST, END)
                .filter(Ports::isFree)
                .findFirst()
                .orElseThrow(() -> new StackException("Cannot listen on any port of " + LOOPBACK + "."));
    }

    public static boolean isFree(int port) {
        try {
            tryToListen(port);
            return true;
        } catch (IOException | IllegalArgumentException taken) {
            return false;
        }
    }

    public static URI url(int port) {
        return URI.create("http://" + LOOPBACK + ":" + port);
    }

    public static InetSocketAddress address(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    static void tryToListen(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address(port));
        }
    }
}
