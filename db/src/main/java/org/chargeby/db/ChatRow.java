package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chat channel or an ntfy topic that is told of alerts. */
@Entity
@Table(name = "chats")
public class ChatRow {
    @Id
    public String id;

    public String service;
    public String url;
    public @Nullable String token;
    public @Nullable List<String> sites;
    public String language;
    public boolean allowPrivateAddress;
}
