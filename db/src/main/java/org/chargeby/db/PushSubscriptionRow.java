package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** Where a paired phone takes its notices, and the keys that they are encrypted for. */
@Entity
@Table(name = "push_subscriptions")
public class PushSubscriptionRow {
    @Id
    public long phoneId;

    public long cardId;
    public String endpoint;
    public String service;
    public String publicKey;
    public String authSecret;
    public String sender;
}
