/** What every service does at its HTTP boundary: who may call, how a body comes in, and how errors and metrics look. */
@NullMarked
package org.anonvote.http;

import org.jspecify.annotations.NullMarked;
