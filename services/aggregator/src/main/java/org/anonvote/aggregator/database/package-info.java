/** Transactions on PostgreSQL. The SQL itself stands beside the classes that run it. */
@NullMarked
package org.anonvote.aggregator.database;

import org.jspecify.annotations.NullMarked;
