package org.anonvote.experiments;

import java.security.MessageDigest;

/** Jobs that are made from a description or a table, and checked in a walk of their own. */
interface Generator extends Jobs {
    /** About how many jobs a glance checks. */
    int GLANCED = 2_000;

    /** Refuses the whole if any job is invalid, gives the digest all that determines the jobs, and counts them. */
    int check(MessageDigest content);

    /** Checks as many of the jobs as is quick. */
    default void glance() {
        check(Submission.sha256());
    }
}
