package org.anonvote.protocol.submission;

import java.security.MessageDigest;

/** Jobs that are made from a description or a table, and checked in a walk of their own. */
interface Generator extends Jobs {
    /** Refuses the whole if any job is invalid, gives the digest all that determines the jobs, and counts them. */
    int check(MessageDigest content);
}
