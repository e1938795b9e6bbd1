package org.chargeby.api;

import org.chargeby.access.Operators;
import org.chargeby.access.Phones;
import org.chargeby.charging.Charging;
import org.chargeby.equipment.Equipment;
import org.chargeby.setup.Cards;
import org.chargeby.setup.Chargers;
import org.chargeby.setup.Circuits;
import org.chargeby.setup.Imports;
import org.chargeby.setup.Sites;
import org.chargeby.sources.Sources;

/** The use cases that the ways in can call. */
public record Services(
        Charging charging,
        Sites sites,
        Sources sources,
        Imports imports,
        Chargers chargers,
        Circuits circuits,
        Equipment equipment,
        Cards cards,
        Operators operators,
        Phones phones,
        BackOffice office) {
    public Desk desk() {
        return new Desk(charging.database(), charging.clock(), office);
    }
}
