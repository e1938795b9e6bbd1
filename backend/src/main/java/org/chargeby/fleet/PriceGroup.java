package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.CardRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.PriceGroupRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.market.PriceRule;
import org.jspecify.annotations.Nullable;

/**
 * What some cards pay, and where they may charge. Amounts are in the currency of whichever site that is.
 *
 * @param freeAfterHours how long the car must stay for hurrying to cost nothing
 * @param monthlyAllowance what is taken off each driver's bills in a month
 * @param sites with {@code chargers}, where its cards may charge; anywhere if both are null
 */
public record PriceGroup(
        String id,
        String name,
        PriceRule.Basis pays,
        BigDecimal markup,
        BigDecimal floor,
        int freeAfterHours,
        @Nullable BigDecimal monthlyAllowance,
        @Nullable List<String> sites,
        @Nullable List<String> chargers) {
    private static final double MOST_PER_KWH = 100_000;
    private static final int MOST_PLACES = 1000;

    /** A charger's list of cards asks for the group of each. */
    private static final Cache<String, PriceGroup> PARSED =
            Caffeine.newBuilder().maximumSize(256).build();

    public static PriceGroup read(String id, JsonNode json) {
        Field group = Field.root(json)
                .only(
                        "id",
                        "name",
                        "pays",
                        "markup",
                        "floor",
                        "freeAfterHours",
                        "monthlyAllowance",
                        "sites",
                        "chargers");
        return new PriceGroup(
                id,
                group.get("name").text(100),
                group.get("pays")
                        .optional()
                        .map(field -> field.parsed(PriceRule.Basis::valueOf, "SITE_PRICE, HURRY or FREE"))
                        .orElse(PriceRule.Basis.SITE_PRICE),
                perKwh(group.get("markup")),
                perKwh(group.get("floor")),
                group.get("freeAfterHours")
                        .optional()
                        .map(field -> field.integer(1, 72))
                        .orElse(8),
                group.get("monthlyAllowance")
                        .optional()
                        .map(field -> field.decimal(0, 1e9))
                        .orElse(null),
                places(group.get("sites")),
                places(group.get("chargers")));
    }

    public static PriceGroup of(PriceGroupRow row) {
        return PARSED.get(row.settings, json -> Json.read(json, PriceGroup.class));
    }

    /** A card's own group, or else the one that the site has for guests or for cards without any. */
    public static Optional<PriceGroup> of(Tx tx, @Nullable CardRow card, Fees fees) {
        String usual = card == null || card.guest ? fees.guestPriceGroup() : fees.priceGroup();
        return Optional.ofNullable(card == null || card.priceGroupId == null ? usual : card.priceGroupId)
                .flatMap(id -> tx.find(PriceGroupRow.class, id))
                .map(PriceGroup::of);
    }

    /** Whether a card may use a charger as far as its group goes. Null stands for a guest. */
    public static boolean admits(Tx tx, @Nullable CardRow card, ChargerRow charger) {
        return of(tx, card, Fees.of(tx, charger.siteId))
                .map(group -> group.admits(charger))
                .orElse(true);
    }

    public boolean admits(ChargerRow charger) {
        return (sites == null && chargers == null)
                || (sites != null && sites.contains(charger.siteId))
                || (chargers != null && chargers.contains(charger.id));
    }

    PriceRule rule() {
        return new PriceRule(pays, markup, floor, Duration.ofHours(freeAfterHours), BigDecimal.ZERO);
    }

    private static BigDecimal perKwh(Field field) {
        return field.optional()
                .map(given -> given.decimal(-MOST_PER_KWH, MOST_PER_KWH))
                .orElse(BigDecimal.ZERO);
    }

    private static @Nullable List<String> places(Field list) {
        return list.optional()
                .map(given -> given.list(0, MOST_PLACES).stream()
                        .map(field -> field.id(ChargerSettings.LONGEST_ID))
                        .distinct()
                        .toList())
                .filter(ids -> !ids.isEmpty())
                .orElse(null);
    }
}
