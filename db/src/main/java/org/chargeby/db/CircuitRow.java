package org.chargeby.db;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A fuse, with the same limit on each phase. */
@Entity
@Table(name = "circuits")
public class CircuitRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public String siteId;
    public String name;
    public @Nullable Long parentId;

    @Column(name = "max_current_a")
    public int maxCurrentA;

    @Column(name = "other_load_a")
    public int otherLoadA;
}
