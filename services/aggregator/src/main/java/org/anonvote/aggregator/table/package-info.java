/** The routes that read tables and surveys. They store nothing, and send nothing on. */
@NullMarked
package org.anonvote.aggregator.table;

import org.jspecify.annotations.NullMarked;
