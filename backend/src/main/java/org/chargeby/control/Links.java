package org.chargeby.control;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.chargeby.ocpp.ChargerLink;

/** The sockets that this server holds. */
public final class Links {
    private final Map<String, ChargerLink> links = new ConcurrentHashMap<>();

    /** The newest socket wins, for the old one may look alive long after it has died. */
    public void add(ChargerLink link) {
        ChargerLink older = links.put(link.chargerId(), link);
        if (older != null) {
            older.close();
        }
    }

    /** Forgets a socket, and says whether it was still the charger's newest. */
    public boolean remove(ChargerLink link) {
        return links.remove(link.chargerId(), link);
    }

    public Optional<ChargerLink> find(String chargerId) {
        return Optional.ofNullable(links.get(chargerId)).filter(ChargerLink::isOpen);
    }
}
