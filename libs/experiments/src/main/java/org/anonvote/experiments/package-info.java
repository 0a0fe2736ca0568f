/** What users send: lists of environments, sweeps, samples and searches, each expanded into jobs as a stream. */
@NullMarked
package org.anonvote.experiments;

import org.jspecify.annotations.NullMarked;
