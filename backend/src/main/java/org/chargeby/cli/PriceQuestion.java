package org.chargeby.cli;

import static java.util.Collections.nCopies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.market.Car;
import org.chargeby.market.CostCurve;
import org.chargeby.market.Due;
import org.chargeby.market.Grid;
import org.chargeby.market.Hindsight;
import org.chargeby.market.Outlook;
import org.chargeby.market.Pricing;
import org.chargeby.market.Scenario;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Puts a {@code price} file to the market. Both of its forms go to the engine that prices the server's menus. */
final class PriceQuestion {
    private static final int MAX_PERIODS = 1000;
    private static final int MAX_SCENARIOS = 100_000;
    private static final int MAX_CARS = 2000;
    private static final double MAX_PRICE = 100_000;
    private static final double MAX_AMOUNT = 1e12;
    private static final int DECIMALS = 9;
    private static final Energy VANISHING = new Energy(1);

    /**
     * A file's amounts have no unit, and the market counts whole watt-hours. So the point is moved until the whole
     * demand has twelve digits, and a period is taken for an hour.
     */
    private record Scale(int places, BigDecimal demand) {
        static Scale of(Stream<Field> demands) {
            BigDecimal demand = demands.map(PriceQuestion::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
            return new Scale(12 - (demand.precision() - demand.scale()), demand);
        }

        /** More than anyone can use. */
        Energy plenty() {
            return energy(demand).plus(new Energy(MAX_PERIODS));
        }

        Energy energy(Field field) {
            return amount(field).compareTo(demand) > 0 ? plenty() : energy(amount(field));
        }

        Power power(Field field) {
            return new Power(energy(field).wh());
        }

        String spell(Energy energy) {
            return BigDecimal.valueOf(energy.wh(), places).stripTrailingZeros().toPlainString();
        }

        private Energy energy(BigDecimal amount) {
            return new Energy(amount.movePointRight(places)
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValueExact());
        }
    }

    private final Consumer<String> notes;

    /** {@code notes} is told what can be had instead where the request cannot be guaranteed. */
    PriceQuestion(Consumer<String> notes) {
        this.notes = notes;
    }

    ObjectNode answer(JsonNode json) {
        Field question = Field.root(json);
        if (question.get("demand").optional().isPresent()) {
            return paper(question.only("firmPrice", "demand", "scenarios"));
        }
        if (question.get("request").optional().isPresent()) {
            return site(question.only("firmPrice", "firmLimit", "exportPrice", "cars", "scenarios", "request"));
        }
        throw question.invalid("needs either demand, for the paper's form, or request, for a site");
    }

    /** The paper's market is a site without limits, at which the request is too small to move a price. */
    private static ObjectNode paper(Field question) {
        List<Field> demand = question.get("demand").list(1, MAX_PERIODS);
        int periods = demand.size();
        Scale scale = Scale.of(demand.stream());
        Power unlimited = new Power(scale.plenty().wh());
        List<Due> bundle = IntStream.range(0, periods)
                .mapToObj(n -> new Due(n + 1, scale.energy(demand.get(n))))
                .toList();
        List<Car> sold = List.of(new Car(0, unlimited, bundle));
        double firmPrice = question.get("firmPrice").decimal(0, MAX_PRICE).doubleValue();
        Outlook outlook = outlook(question, scale, nCopies(periods, firmPrice), scale.plenty(), 0);

        ObjectNode answer = Json.object();
        ArrayNode prices = answer.putArray("prices");
        Pricing.costs(outlook, sold, new Car(0, unlimited, List.of()), VANISHING).stream()
                .skip(1)
                .forEach(curve -> prices.add(rounded(curve.perKwh(VANISHING))));
        double cost = outlook.scenarios().stream()
                .mapToDouble(
                        scenario -> Hindsight.of(outlook.grid(), sold, scenario).cost())
                .average()
                .orElseThrow();
        // Prices are per kWh, which is three of the places that the point was moved.
        return answer.put("expectedFirmCost", rounded(cost * Math.pow(10, 3 - scale.places)));
    }

    private ObjectNode site(Field question) {
        List<Double> firmPrices = question.get("firmPrice").list(1, MAX_PERIODS).stream()
                .map(PriceQuestion::price)
                .toList();
        int periods = firmPrices.size();
        Field request = question.get("request").only("energy", "maxPerPeriod");
        List<Field> cars = question.get("cars").list(0, MAX_CARS);
        Scale scale = Scale.of(Stream.concat(
                Stream.of(request.get("energy")),
                cars.stream().flatMap(PriceQuestion::lines).map(line -> line.get("energy"))));
        Energy amount = scale.energy(request.get("energy"));
        if (!amount.isPositive()) {
            throw request.get("energy").invalid("must be more than 0");
        }
        Car asking = new Car(0, scale.power(request.get("maxPerPeriod")), List.of());
        List<Car> sold = cars.stream().map(car -> car(car, scale, periods)).toList();
        Energy limit = scale.energy(question.get("firmLimit"));
        Outlook outlook = outlook(question, scale, firmPrices, limit, price(question.get("exportPrice")));

        ObjectNode answer = Json.object();
        ArrayNode prices = answer.putArray("prices");
        if (!Pricing.fits(outlook.grid(), sold)) {
            notes.accept("Nothing can be guaranteed: the cars already sold do not fit without sun.");
            IntStream.range(0, periods).forEach(period -> prices.addNull());
            return answer;
        }
        List<Energy> most = Pricing.guaranteed(outlook.grid(), sold, asking);
        List<CostCurve> costs = Pricing.costs(outlook, sold, asking, amount);
        int earliest = 1;
        for (; earliest <= periods && most.get(earliest).compareTo(amount) < 0; earliest++) {
            prices.addNull();
        }
        costs.subList(earliest, periods + 1).forEach(curve -> prices.add(rounded(curve.perKwh(amount))));
        if (earliest > 1) {
            notes.accept("At most %s can be guaranteed by deadline %d, %s."
                    .formatted(
                            scale.spell(most.get(earliest - 1)),
                            earliest - 1,
                            earliest > periods ? "which is the last" : "and all of it by deadline " + earliest));
        }
        return answer;
    }

    private static Outlook outlook(Field question, Scale scale, List<Double> prices, Energy limit, double exportPrice) {
        int periods = prices.size();
        Timeline timeline = Timeline.even(Instant.EPOCH, Duration.ofHours(1), periods);
        return new Outlook(
                new Grid(timeline, prices, nCopies(periods, limit), exportPrice, Grid.Solar.SEPARATE),
                question.get("scenarios").list(1, MAX_SCENARIOS).stream()
                        .map(day -> scenario(day, scale, periods))
                        .toList());
    }

    private static Scenario scenario(Field day, Scale scale, int periods) {
        List<Field> solar = day.list(0, MAX_PERIODS);
        if (solar.size() != periods) {
            throw day.invalid(
                    "must have one value for each of the %d periods, not %d".formatted(periods, solar.size()));
        }
        return new Scenario(solar.stream().map(scale::energy).toList(), List.of());
    }

    private static Car car(Field car, Scale scale, int periods) {
        int arrival = car.get("arrival").integer(0, periods - 1);
        return new Car(
                arrival,
                scale.power(car.get("maxPerPeriod")),
                lines(car)
                        .map(line -> new Due(
                                line.get("deadline").integer(arrival + 1, periods), scale.energy(line.get("energy"))))
                        .toList());
    }

    private static Stream<Field> lines(Field car) {
        return car.only("arrival", "maxPerPeriod", "bundle").get("bundle").list(0, MAX_PERIODS).stream()
                .map(line -> line.only("deadline", "energy"));
    }

    private static BigDecimal amount(Field field) {
        return field.decimal(0, MAX_AMOUNT);
    }

    private static double price(Field field) {
        return field.decimal(-MAX_PRICE, MAX_PRICE).doubleValue();
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value, MathContext.DECIMAL64)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros();
    }
}
