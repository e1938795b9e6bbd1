/** Takes each event from the outbox to the ledger, to webhooks and to drivers' inboxes, and tries again if it must. */
@NullMarked
package org.chargeby.notify;

import org.jspecify.annotations.NullMarked;
