package org.anonvote.solver.internal.engine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * JSCIPOpt's classes, loaded from the user's folder. They are called by reflection, because no Maven repository has
 * them to compile against.
 */
final class JscipClasses {
    static final double INFINITY = 1e20;

    private final Class<?> scipClass;
    private final Class<?> variableClass;
    private final Object continuous;
    private final Map<String, Method> methods = new HashMap<>();

    private JscipClasses(ClassLoader loader) throws ReflectiveOperationException {
        scipClass = loader.loadClass("jscip.Scip");
        variableClass = loader.loadClass("jscip.Variable");
        continuous = Objects.requireNonNull(loader.loadClass("jscip.SCIP_Vartype")
                .getField("SCIP_VARTYPE_CONTINUOUS")
                .get(null));
        for (Method method : scipClass.getMethods()) {
            // Methods are looked up by name. Of those in use only this one is overloaded, and its long form is kept.
            if (!method.getName().equals("setLongintParam") || method.getParameterTypes()[1] == long.class) {
                methods.put(method.getName(), method);
            }
        }
    }

    static JscipClasses load(Path home) throws IOException, ReflectiveOperationException {
        Path jar = home.resolve("scip.jar");
        Path library = home.resolve(System.mapLibraryName("jscip"));
        for (Path file : List.of(jar, library)) {
            if (!Files.isRegularFile(file)) {
                throw new IOException("there is no " + file);
            }
        }
        try {
            Loader loader = new Loader(jar.toUri().toURL());
            loader.loadLibrary(library);
            return new JscipClasses(loader);
        } catch (InvocationTargetException e) {
            throw new IOException(
                    library + " does not load (" + e.getTargetException().getMessage() + ")", e);
        } catch (ClassNotFoundException e) {
            throw new IOException(jar + " has no class " + e.getMessage(), e);
        }
    }

    /** Returns a new, empty problem, which the caller must close. */
    Instance problem() {
        try {
            return new Instance(scipClass.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("jscip.Scip cannot be made", e);
        }
    }

    /** One SCIP instance. Closing it frees every native object that it made. */
    final class Instance implements AutoCloseable {
        private final Object scip;
        private final List<Object> variables = new ArrayList<>();

        private Instance(Object scip) {
            this.scip = scip;
            call("create", "anonvote");
            call("hideOutput", true);
            // Otherwise SCIP replaces the JVM's handler of Ctrl-C while it solves.
            call("setBoolParam", "misc/catchctrlc", false);
            call("setRealParam", "numerics/feastol", 10 * LpEngine.TOLERANCE);
            call("setRealParam", "numerics/dualfeastol", 10 * LpEngine.TOLERANCE);
            call("setLongintParam", "lp/iterlim", (long) LpEngine.MOST_ITERATIONS);
            // A basis can be read only from a vertex of the simplex method, so nothing else may solve the problem.
            call("setIntParam", "presolving/maxrounds", 0);
            call("setIntParam", "propagating/maxroundsroot", 0);
            call("setIntParam", "heuristics/trivial/freq", -1);
        }

        int addVariable(double lower, double upper, double cost) {
            variables.add(
                    Objects.requireNonNull(call("createVar", "x" + variables.size(), lower, upper, cost, continuous)));
            return variables.size() - 1;
        }

        void addRow(int[] indexes, double[] entries, double least, double most) {
            Object row = Array.newInstance(variableClass, indexes.length);
            for (int i = 0; i < indexes.length; i++) {
                Array.set(row, i, variables.get(indexes[i]));
            }
            Object constraint = Objects.requireNonNull(call("createConsLinear", "row", row, entries, least, most));
            call("addCons", constraint);
            call("releaseCons", constraint);
        }

        /** Solves the problem, and returns the values of the first {@code count} variables if it finds an optimum. */
        Optional<double[]> minimize(int count) {
            call("solve");
            Object solution =
                    "SCIP_STATUS_OPTIMAL".equals(String.valueOf(call("getStatus"))) ? call("getBestSol") : null;
            if (solution == null) {
                return Optional.empty();
            }
            double[] values = new double[count];
            Arrays.setAll(values, j -> (Double) Objects.requireNonNull(call("getSolVal", solution, variables.get(j))));
            return Optional.of(values);
        }

        @Override
        public void close() {
            variables.forEach(variable -> call("releaseVar", variable));
            call("free");
        }

        private @Nullable Object call(String name, Object... arguments) {
            try {
                return Objects.requireNonNull(methods.get(name), () -> "jscip.Scip has no method " + name)
                        .invoke(scip, arguments);
            } catch (InvocationTargetException e) {
                throw new IllegalStateException("jscip.Scip." + name + " failed: " + e.getTargetException(), e);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /**
     * Loads JSCIPOpt's jar and its native library. The JVM binds a native library to the class loader of the class that
     * loads it, and JSCIPOpt never loads its own. So this loader defines a copy of {@link JscipLibrary} to do that.
     */
    private static final class Loader extends URLClassLoader {
        private Loader(URL jar) {
            super(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
        }

        private void loadLibrary(Path library) throws IOException, ReflectiveOperationException {
            String name = JscipLibrary.class.getName();
            try (InputStream code =
                    Objects.requireNonNull(JscipLibrary.class.getResourceAsStream("JscipLibrary.class"))) {
                byte[] bytes = code.readAllBytes();
                defineClass(name, bytes, 0, bytes.length)
                        .getMethod("load", String.class)
                        .invoke(null, library.toString());
            }
        }
    }
}
