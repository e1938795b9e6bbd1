package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An address that is told of events. */
@Entity
@Table(name = "webhooks")
public class WebhookRow {
    @Id
    public String id;

    public String url;
    public String secret;
    public @Nullable List<String> events;
    public @Nullable List<String> sites;
    public boolean allowPrivateAddress;
}
