/** The linear program, the levels of welfare, and the check of a solution. It needs no LP solver. */
@SuppressWarnings("module") // The solver's module depends on this one, and so is not there when this one is compiled.
module org.anonvote.proof {
    requires transitive org.anonvote.model;

    exports org.anonvote.model.proof;
    exports org.anonvote.model.size;
    exports org.anonvote.model.internal to
            org.anonvote.solver;
    exports org.anonvote.model.internal.band to
            org.anonvote.solver;
    exports org.anonvote.model.internal.lattice to
            org.anonvote.solver;
    exports org.anonvote.model.internal.limits to
            org.anonvote.solver;
    exports org.anonvote.model.internal.majority to
            org.anonvote.solver;
    exports org.anonvote.model.internal.program to
            org.anonvote.solver;
    exports org.anonvote.model.internal.proof to
            org.anonvote.solver;
    exports org.anonvote.model.internal.tally to
            org.anonvote.solver;
    exports org.anonvote.model.internal.welfare to
            org.anonvote.solver;
}
