/** Results, summaries and evaluations as a person reads them. */
@NullMarked
package org.anonvote.cli.report;

import org.jspecify.annotations.NullMarked;
