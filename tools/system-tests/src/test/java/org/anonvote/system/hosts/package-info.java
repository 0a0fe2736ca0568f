/**
 * The pipeline on ten hosts, whose links fail in silence. {@link org.anonvote.system.hosts.PartitionSoak} is the test,
 * and {@link org.anonvote.system.hosts.PartitionRun} tells what it does.
 */
package org.anonvote.system.hosts;
