package org.anonvote.model.internal.welfare;

import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.lattice.PositivePart;

/** A level of welfare on one question, which is the expected positive part of a sum of independent terms. */
public interface QuestionLevel {
    /** Estimates the cost of the exact level. */
    Work work();

    /** Estimates the cost of a proved interval. */
    Work workOfBracket();

    /** Returns the sum, in the form that proves intervals. */
    PositivePart onLattices();
}
