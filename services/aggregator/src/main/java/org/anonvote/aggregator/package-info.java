/** The aggregator stores results in PostgreSQL and serves the API. This package starts, watches and stops its parts. */
@NullMarked
package org.anonvote.aggregator;

import org.jspecify.annotations.NullMarked;
