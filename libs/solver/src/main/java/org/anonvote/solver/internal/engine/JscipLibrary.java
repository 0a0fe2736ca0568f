package org.anonvote.solver.internal.engine;

/** Defined anew in JSCIPOpt's class loader, so that the native library is bound to that loader. */
public final class JscipLibrary {
    private JscipLibrary() {}

    public static void load(String path) {
        System.load(path);
    }
}
