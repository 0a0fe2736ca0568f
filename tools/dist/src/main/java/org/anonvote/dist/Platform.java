package org.anonvote.dist;

import java.util.Locale;
import java.util.regex.Pattern;

/** The system and processor that a package is for, and so the native libraries that it needs. */
record Platform(boolean mac, boolean arm) {
    private static final Pattern NATIVE = Pattern.compile("\\.(so(\\.[0-9.]+)?|dylib|jnilib|dll|a)$");
    private static final Pattern OTHER_UNIX = Pattern.compile("bsd|sunos|solaris|aix|android|dragonfly");
    private static final Pattern ARM = Pattern.compile("aarch_?64|arm64");
    private static final Pattern X86 = Pattern.compile("x86[-_]64|amd64");
    private static final Pattern UNUSED = Pattern.compile("^ortools-[^/]*/(?!lib(scip|z)\\.)|libbrotli");

    static Platform current() {
        return new Platform(
                System.getProperty("os.name").startsWith("Mac"),
                System.getProperty("os.arch").equals("aarch64"));
    }

    String label() {
        return (mac ? "macos" : "linux") + "-" + (arm ? "arm64" : "x86-64");
    }

    /** Whether an entry of a jar is of any use here. All but native libraries are. */
    boolean needs(String entry) {
        String name = entry.toLowerCase(Locale.ROOT);
        if (!NATIVE.matcher(name).find()) {
            return true;
        }
        boolean system = mac
                ? name.endsWith("lib")
                : name.contains(".so")
                        && !name.contains("win")
                        && !OTHER_UNIX.matcher(name).find();
        boolean processor = (arm ? ARM : X86).matcher(name).find();
        return system && processor && !UNUSED.matcher(name).find();
    }
}
