/**
 * Runs ordinary commands for a parent process, which so pays for Java's start only once. The Python package is that
 * parent. The two talk over standard input and output, and several commands may run at a time.
 *
 * <p>A request is a line of JSON. The first kind is followed by {@code inputBytes} bytes, which are the command's standard
 * input. The parent chooses the ids.
 *
 * <pre>
 * {"id": 7, "arguments": ["solve", "-", "--json"], "inputBytes": 120}
 * {"cancel": 7}
 * </pre>
 *
 * <p>A reply is a line of a word and two numbers.
 *
 * <pre>
 * ready 0 0      The server has started. This is the first reply.
 * out 7 512      The next 512 bytes are from the standard output of command 7.
 * err 7 24       The next 24 bytes are from its standard error.
 * end 7 0        It has ended, with the exit status 0.
 * </pre>
 *
 * <p>The server may exit whenever no reply is awaited, so a request can cross its exit. The parent then sends that request
 * again, to a new server.
 */
@NullMarked
package org.anonvote.cli.serve;

import org.jspecify.annotations.NullMarked;
