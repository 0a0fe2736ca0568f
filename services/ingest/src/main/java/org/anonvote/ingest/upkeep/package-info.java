/** The pipeline's chores: measuring the backlog, trimming topics, and noticing submissions that broke off. */
@NullMarked
package org.anonvote.ingest.upkeep;

import org.jspecify.annotations.NullMarked;
