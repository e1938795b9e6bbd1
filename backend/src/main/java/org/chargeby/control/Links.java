package org.chargeby.control;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.chargeby.db.ChargerRow;
import org.chargeby.ocpp.ChargerLink;

/** The sockets that this server holds. */
public final class Links {
    private final int node;
    private final Map<String, ChargerLink> links = new ConcurrentHashMap<>();

    public Links(int node) {
        this.node = node;
    }

    /** This server's number among those on the database. */
    public int node() {
        return node;
    }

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

    /** The socket, unless the charger has since dialled another server. */
    public Optional<ChargerLink> find(ChargerRow charger) {
        return isHere(charger) ? find(charger.id) : Optional.empty();
    }

    public boolean isHere(ChargerRow charger) {
        return Objects.equals(charger.node, node);
    }

    public boolean isElsewhere(ChargerRow charger) {
        return charger.online && !isHere(charger);
    }

    public List<ChargerLink> all() {
        return List.copyOf(links.values());
    }

    public int count() {
        return links.size();
    }
}
