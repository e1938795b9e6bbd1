package org.chargeby.db;

/** Where something that a page may show has changed. */
public record Change(Kind kind, String id) {
    /** What belongs to no site, such as cards, accounts and chargers that are not registered. */
    public static final Change OFFICE = new Change(Kind.OFFICE, "");

    public enum Kind {
        SITE,
        CARD,
        OFFICE,
        /** One charger's meter has been read. */
        READING,
        /** The same for any charger of a site. */
        SITE_READING
    }

    public static Change site(String id) {
        return new Change(Kind.SITE, id);
    }

    public static Change card(long id) {
        return new Change(Kind.CARD, Long.toString(id));
    }

    public static Change reading(String chargerId) {
        return new Change(Kind.READING, chargerId);
    }

    public static Change readingAt(String siteId) {
        return new Change(Kind.SITE_READING, siteId);
    }
}
