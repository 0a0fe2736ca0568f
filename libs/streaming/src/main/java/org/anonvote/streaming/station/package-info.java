/**
 * Puts together what every service needs of Kafka. A {@link org.anonvote.streaming.station.Station} owns one service's
 * connection, batch log, subscriptions and <em>chores</em>, which are tasks that repeat in the background. {@link
 * org.anonvote.streaming.station.StationHealth} reports their state as health checks.
 */
@NullMarked
package org.anonvote.streaming.station;

import org.jspecify.annotations.NullMarked;
