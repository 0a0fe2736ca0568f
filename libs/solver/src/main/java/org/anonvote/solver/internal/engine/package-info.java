/**
 * The engines that solve a small LP in floating point. Every call that a solve makes to SCIP goes through here: the
 * other packages build a {@code SmallLp}, and give it to an {@code LpEngine}. Nothing in this package knows of voting.
 *
 * <p>{@code BundledScip} calls the SCIP library that ships in the OR-Tools jar, and is the default. {@code JscipOpt}
 * calls the user's own build of SCIP. Nothing under {@code internal} is public API.
 */
@NullMarked
package org.anonvote.solver.internal.engine;

import org.jspecify.annotations.NullMarked;
