/** The web page, in real Chromium, as the packaged aggregator serves it. */
package org.anonvote.system.page;
