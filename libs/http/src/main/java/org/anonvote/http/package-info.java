/** What every service does at its HTTP boundary: it decides who may call, and answers errors as RFC 9457 problems. */
@NullMarked
package org.anonvote.http;

import org.jspecify.annotations.NullMarked;
