package org.chargeby.db;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;

/** How far a site's set-up has come. */
@Entity
@Table(name = "checklists")
public class ChecklistRow {
    @Id
    public String siteId;

    public List<String> done;
}
