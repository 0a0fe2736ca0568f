package org.anonvote.solver.internal.exact;

import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;

/** A rule and a certificate that should prove it optimal, for the check to judge. */
public record CandidateProof(Rule rule, Certificate certificate) {}
