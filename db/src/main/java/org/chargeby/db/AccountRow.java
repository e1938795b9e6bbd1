package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operator's account. */
@Entity
@Table(name = "accounts")
public class AccountRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String name;
    public @Nullable String passwordHash;
    public String role;
    public @Nullable List<String> sites;
    public @Nullable String email;
    public String language = "en";
    public boolean alertEmails = true;
}
