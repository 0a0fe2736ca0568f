/** The solver. A program that requires this module also gets the model and the check. */
@SuppressWarnings("requires-automatic") // JNA's jar names its module in its manifest only.
module org.anonvote.solver {
    requires transitive org.anonvote.proof;
    requires com.sun.jna;

    exports org.anonvote.solver;
}
