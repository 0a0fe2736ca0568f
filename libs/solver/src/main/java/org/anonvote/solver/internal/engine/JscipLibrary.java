package org.anonvote.solver.internal.engine;

/**
 * Loads JSCIPOpt's native library. {@code JscipClasses} defines a copy of this class in JSCIPOpt's class loader and
 * calls that copy, because the JVM binds a native library to the loader of the class that loads it.
 */
public final class JscipLibrary {
    private JscipLibrary() {}

    public static void load(String path) {
        System.load(path);
    }
}
