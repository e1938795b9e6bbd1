package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A connector that is held for a card. */
@Entity
@Table(name = "reservations")
public class ReservationRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public int id;

    public String chargerId;
    public int connector;
    public String idTag;
    public Instant expiresAt;
    public String state;
}
