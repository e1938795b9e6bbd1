package org.chargeby.sources;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.chargeby.input.Field;
import org.chargeby.sources.Service.Market.Price;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The day-ahead prices of the ENTSO-E Transparency Platform, as A44 documents. */
final class Entsoe implements Service.Market {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMddHHmm").withZone(ZoneOffset.UTC);
    private static final String SEQUENCE = "classificationSequence_AttributeInstanceComponent.position";
    /** A document holds at most this many series, and then the next is asked for by its offset. */
    private static final int PAGE = 100;

    private static final int MOST_PAGES = 5;
    private static final int MOST_POINTS = 10_000;

    private final Account account;
    private final String zone;

    Entsoe(Field settings) {
        account = new Account(settings, "https://web-api.tp.entsoe.eu");
        settings.get("apiKey").secret(1);
        zone = Account.code(settings.get("zone"), "[0-9A-Z-]{16}", "a bidding zone's EIC code, like 10Y1001A1001A82H");
    }

    @Override
    public Duration spacing() {
        return Duration.ofSeconds(2);
    }

    @Override
    public Account account() {
        return account;
    }

    @Override
    public String credit() {
        return "Prices by the ENTSO-E Transparency Platform";
    }

    @Override
    public List<Price> prices(Instant from, Instant to, Instant now) {
        List<Element> series = new ArrayList<>();
        for (int page = 0; page < MOST_PAGES && series.size() == page * PAGE; page++) {
            Web.Reply reply = account.get(
                    "/api?securityToken=%s&documentType=A44&in_Domain=%s&out_Domain=%s&periodStart=%s&periodEnd=%s%s"
                            .formatted(
                                    account.key().orElseThrow(),
                                    zone,
                                    zone,
                                    STAMP.format(from),
                                    STAMP.format(to),
                                    page == 0 ? "" : "&offset=" + series.size()));
            Optional<Element> document = parse(reply.body);
            Optional<String> complaint = document.filter(
                            root -> root.getLocalName().startsWith("Acknowledgement"))
                    .map(root -> text(root, "text"));
            if (complaint.isPresent() && reply.status != 429 && page > 0) {
                break;
            }
            account.requireSuccess(reply, complaint.orElse(""), now);
            if (complaint.isPresent()) {
                throw account.refused("It has no prices", complaint.get());
            }
            series.addAll(all(document.orElseThrow(), "TimeSeries"));
        }
        return read(series);
    }

    static Optional<Element> parse(byte[] xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "20");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return Optional.of(builder.parse(new ByteArrayInputStream(xml)).getDocumentElement());
        } catch (SAXException | IOException | ParserConfigurationException e) {
            return Optional.empty();
        }
    }

    /** A zone may have a second auction for the same day, which counts only for the times that the first lacks. */
    static List<Price> read(List<Element> series) {
        List<Price> prices = auction(series, "1?");
        NavigableMap<Instant, Instant> covered = new TreeMap<>();
        prices.forEach(
                price -> covered.merge(price.from(), price.to(), (one, other) -> one.isAfter(other) ? one : other));
        for (Price second : auction(series, "2")) {
            var first = covered.lowerEntry(second.to());
            if (first == null || !first.getValue().isAfter(second.from())) {
                prices.add(second);
            }
        }
        return prices;
    }

    private static List<Price> auction(List<Element> series, String sequence) {
        List<Price> prices = new ArrayList<>();
        for (Element each : series) {
            // A01 is the day-ahead market. The same document type also carries intraday auctions.
            if (text(each, SEQUENCE).matches(sequence)
                    && text(each, "contract_MarketAgreement.type").matches("(A01)?")) {
                if (!text(each, "price_Measure_Unit.name").equalsIgnoreCase("MWH")) {
                    throw new Trouble("Its prices are not per MWh");
                }
                all(each, "Period").forEach(period -> addPeriod(period, each, prices));
            }
        }
        return prices;
    }

    /** In a curve of type A03, a position that is left out repeats the price before it. */
    private static void addPeriod(Element period, Element series, List<Price> prices) {
        Instant start = OffsetDateTime.parse(text(period, "start")).toInstant();
        Duration step = Duration.parse(text(period, "resolution"));
        long positions = Duration.between(
                        start, OffsetDateTime.parse(text(period, "end")).toInstant())
                .dividedBy(step);
        NavigableMap<Integer, BigDecimal> points = new TreeMap<>();
        all(period, "Point")
                .forEach(point -> points.put(
                        Integer.valueOf(text(point, "position")), new BigDecimal(text(point, "price.amount"))));
        boolean repeats = text(series, "curveType").equals("A03");
        String currency = text(series, "currency_Unit.name");
        for (int position = 1;
                position <= positions && prices.size() < MOST_POINTS && position <= MOST_POINTS;
                position++) {
            var point = points.floorEntry(position);
            if (point != null && (repeats || point.getKey() == position)) {
                Instant end = start.plus(step.multipliedBy(position));
                prices.add(new Price(end.minus(step), end, point.getValue().scaleByPowerOfTen(-3), currency));
            }
        }
    }

    /** The namespace's version varies, so names are matched without it. */
    static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength())
                .mapToObj(n -> (Element) found.item(n))
                .toList();
    }

    private static String text(Element parent, String name) {
        return all(parent, name).stream()
                .findFirst()
                .map(element -> element.getTextContent().strip())
                .orElse("");
    }
}
