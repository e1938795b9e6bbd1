package org.chargeby.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.chargeby.input.Json;

/** How a simulated charger words what it reports. */
final class Dialect {
    private static final String ENERGY = "Energy.Active.Import.Register";
    private static final String POWER = "Power.Active.Import";
    private static final Instant SWITCHED_ON = Instant.parse("2020-01-01T00:00:00Z");

    /** A moment at the meter, by the charger's clock. {@code phases} is how many of them carry the power. */
    record Reading(Instant time, long registerWh, long startWh, long watts, int phases) {}

    private final Firmware firmware;
    private final ZoneId zone;
    private final int voltage;

    Dialect(Firmware firmware, ZoneId zone, int voltage) {
        this.firmware = firmware;
        this.zone = zone;
        this.voltage = voltage;
    }

    ObjectNode boot() {
        boolean odd = firmware.has(Quirk.LONG_STRINGS);
        return message()
                .put("chargePointVendor", odd ? "" : "ChargeBy")
                .put("chargePointModel", odd ? "Simulated wall charger, second series" : "Simulated")
                .put("firmwareVersion", firmware.version());
    }

    ObjectNode status(int connector, String status) {
        return message()
                .put("connectorId", connector)
                .put("errorCode", "NoError")
                .put("status", status);
    }

    ObjectNode fault(Fault fault, Instant since) {
        return status(fault.connector(), "Faulted")
                .put("errorCode", fault.errorCode())
                .put("info", fault.info())
                .put("vendorErrorCode", fault.vendorErrorCode())
                .put("timestamp", time(since));
    }

    ObjectNode start(String idTag, Reading reading) {
        return message()
                .put("connectorId", 1)
                .put("idTag", firmware.has(Quirk.TAG_IN_LOWER_CASE) ? idTag.toLowerCase(Locale.ROOT) : idTag)
                .put("meterStart", firmware.has(Flaw.METER_START_ZERO) ? 0 : reading.registerWh)
                .put("timestamp", time(reading.time));
    }

    ObjectNode stop(int transactionId, Reading reading, String reason) {
        ObjectNode stop = message()
                .put("transactionId", id(transactionId))
                .put("meterStop", firmware.has(Quirk.UNKNOWN_METER_STOP) ? -1 : reading.registerWh)
                .put("timestamp", time(reading.time))
                .put("reason", reason);
        if (firmware.has(Quirk.UNKNOWN_METER_STOP) || firmware.has(Quirk.SIGNED_READINGS)) {
            stop.putArray("transactionData").add(entry(reading));
        }
        return stop;
    }

    ObjectNode meterValues(int transactionId, Reading reading) {
        return meterValues(reading).put("transactionId", id(transactionId));
    }

    ObjectNode meterValues(Reading reading) {
        ObjectNode message = message().put("connectorId", 1);
        message.putArray("meterValue").add(entry(reading));
        return message;
    }

    /** A register that belongs to no transaction, and is close enough to the real one to be taken for it. */
    ObjectNode otherRegister(int connector, Reading reading) {
        ObjectNode message = message().put("connectorId", connector);
        value(
                message.putArray("meterValue")
                        .addObject()
                        .put("timestamp", time(reading.time))
                        .putArray("sampledValue"),
                ENERGY,
                "Wh",
                BigDecimal.valueOf(reading.registerWh + 700));
        return message;
    }

    private ObjectNode entry(Reading reading) {
        ObjectNode entry = Json.object().put("timestamp", time(reading.time));
        ArrayNode values = entry.putArray("sampledValue");
        long wh = reading.registerWh - (firmware.has(Quirk.SAMPLES_FROM_ZERO) ? reading.startWh : 0);
        if (firmware.reportsRegisterAlone()) {
            value(values, ENERGY, "Wh", BigDecimal.valueOf(wh));
        } else if (firmware.has(Flaw.POWER_OF_ONE_PHASE)) {
            long watts = reading.watts / reading.phases;
            value(values, ENERGY, "Wh", BigDecimal.valueOf(wh));
            value(values, POWER, "W", BigDecimal.valueOf(watts));
            value(values, "Current.Import", "A", BigDecimal.valueOf(watts * 10 / voltage, 1));
        } else {
            addMeasurands(values, reading, wh);
        }
        addNoise(values, wh);
        if (firmware.has(Flaw.BEGIN_REGISTER_LAST)) {
            value(values, ENERGY, "Wh", BigDecimal.valueOf(reading.startWh)).put("context", "Transaction.Begin");
        }
        return entry;
    }

    private void addMeasurands(ArrayNode values, Reading reading, long wh) {
        if (firmware.has(Quirk.PER_PHASE_ONLY)) {
            for (int phase = 0; phase < 3; phase++) {
                value(values, ENERGY, "Wh", BigDecimal.valueOf((wh + phase) / 3))
                        .put("phase", "L" + (phase + 1));
                value(
                                values,
                                POWER,
                                "W",
                                BigDecimal.valueOf(phase < reading.phases ? reading.watts / reading.phases : 0))
                        .put("phase", "L" + (phase + 1));
            }
        } else {
            boolean kilo = firmware.has(Quirk.KILOWATT_HOURS);
            value(
                    values,
                    ENERGY,
                    kilo ? "kWh" : "Wh",
                    BigDecimal.valueOf(wh, kilo || firmware.has(Quirk.KILOWATT_HOURS_LABELLED_WH) ? 3 : 0));
            value(values, POWER, kilo ? "kW" : "W", BigDecimal.valueOf(reading.watts, kilo ? 3 : 0));
        }
        for (int phase = 0; phase < 3; phase++) {
            long deciamps = phase < reading.phases ? reading.watts * 10 / ((long) reading.phases * voltage) : 0;
            value(values, "Current.Import", "A", BigDecimal.valueOf(deciamps, 1))
                    .put("phase", "L" + (phase + 1) + (firmware.has(Quirk.PER_PHASE_ONLY) ? "-N" : ""));
        }
    }

    private void addNoise(ArrayNode values, long wh) {
        if (firmware.has(Quirk.SLOPPY_VALUES)) {
            values.addObject().put("value", "");
        }
        if (firmware.has(Quirk.UNKNOWN_MEASURANDS)) {
            value(values, "Temperature", "Celcius", BigDecimal.TEN).put("location", "Lid");
        }
        if (firmware.has(Quirk.SIGNED_READINGS)) {
            values.addObject()
                    .put("format", "SignedData")
                    .put("value", "OCMF|{\"RV\":%d}|{\"SD\":\"%s\"}".formatted(wh, "3045".repeat(200)));
        }
    }

    private ObjectNode value(ArrayNode values, String measurand, String unit, BigDecimal number) {
        ObjectNode value = values.addObject().put("measurand", measurand).put("unit", unit);
        if (firmware.has(Quirk.SLOPPY_VALUES)) {
            return measurand.equals(ENERGY) ? value.put("value", " " + number + " ") : value.put("value", number);
        }
        return value.put("value", number.toPlainString());
    }

    private int id(int transactionId) {
        if (firmware.has(Quirk.LOSES_TRANSACTION_ID)) {
            return -1;
        }
        return firmware.has(Quirk.FLOAT_IDS) ? (int) (float) transactionId : transactionId;
    }

    private String time(Instant time) {
        if (firmware.has(Quirk.CLOCK_UNSET)) {
            return Instant.EPOCH.plus(Duration.between(SWITCHED_ON, time)).toString();
        }
        if (firmware.has(Quirk.ZONELESS_TIMES) || firmware.has(Quirk.LOCAL_TIME_AS_UTC)) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.atZone(zone))
                    + (firmware.has(Quirk.ZONELESS_TIMES) ? "" : "Z");
        }
        return time.toString();
    }

    private ObjectNode message() {
        return firmware.has(Quirk.EXTRA_FIELDS) ? Json.object().putNull("info").put("signal", -71) : Json.object();
    }
}
