package org.chargeby.db;

import java.util.List;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** How far a site's set-up has come. */
@Entity
@Table(name = "checklists")
public class ChecklistRow {
@Id
public String siteId;

public List<String> done;
}
