/** What the system tests share: the packaged product, one running stack, and ways to call both as a user does. */
package org.anonvote.system.harness;
