package org.chargeby.sources;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.Register;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.chargeby.input.Json;
import org.chargeby.sources.Registers.Encoding;

/**
 * Reads an inverter or a meter by SunSpec over Modbus TCP. A device lists its models one after another, each with its
 * number and length, behind a marker at one of three addresses.
 */
final class SunSpec {
    /** Where the message has the watts. */
    static final String TOTAL = "watts";

    static final String PHASES = "phases";

    private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
    private static final int MARKER = 0x53756e53;
    private static final int END = 0xFFFF;
    private static final int MOST_MODELS = 50;
    /** The 700 series' measurements. Its other models describe what generates. */
    private static final int AC_MEASUREMENT = 701;

    /** The offsets of a model's power, of its phases' powers, and of an integer's power of ten. */
    private record Layout(Encoding type, int total, List<Integer> phases, int scale) {}

    private final ModbusTCPMaster master;
    private final MeterSettings meter;
    /** Where the first of each model begins, in the device's order. */
    private final Map<Integer, Integer> models = new LinkedHashMap<>();

    private SunSpec(ModbusTCPMaster master, MeterSettings meter) {
        this.master = master;
        this.meter = meter;
    }

    static Message read(MeterSettings meter, Instant now) {
        return Modbus.ask(meter.device(), master -> new SunSpec(master, meter).message(now));
    }

    private static boolean isInverter(int id) {
        return (id >= 101 && id <= 103) || (id >= 111 && id <= 113);
    }

    private static boolean isMeter(int id) {
        return (id >= 201 && id <= 204) || (id >= 211 && id <= 214);
    }

    private static Layout layout(int id) {
        return switch (id / 10) {
            case 10 -> new Layout(Encoding.INT16, 12, List.of(), 13);
            case 11 -> new Layout(Encoding.FLOAT32, 20, List.of(), 0);
            case 20 -> new Layout(Encoding.INT16, 16, List.of(17, 18, 19), 20);
            case 21 -> new Layout(Encoding.FLOAT32, 26, List.of(28, 30, 32), 0);
            default -> new Layout(Encoding.INT16, 8, List.of(39, 62, 85), 114);
        };
    }

    /**
     * What generates is read from an inverter, or else a meter. A grid meter often stands behind an inverter's models.
     */
    private Message message(Instant now) throws ModbusException {
        Predicate<Integer> best = meter.generates() ? id -> isInverter(id) || id == AC_MEASUREMENT : SunSpec::isMeter;
        listUntil(best);
        boolean generator =
                first(id -> isInverter(id) || (id > AC_MEASUREMENT && id < 800)).isPresent();
        Optional<Integer> model =
                first(best).or(() -> first(SunSpec::isMeter)).or(() -> first(id -> id == AC_MEASUREMENT && !generator));
        ObjectNode json = Json.object();
        models.keySet().forEach(json.putArray("models")::add);
        if (model.isEmpty()) {
            return new Message(
                    now,
                    json,
                    "It has no SunSpec model of " + (meter.generates() ? "an inverter or a meter" : "a meter"));
        }
        putPower(json.put("model", model.get()), model.get());
        return new Message(now, json, null);
    }

    private Optional<Integer> first(Predicate<Integer> wanted) {
        return models.keySet().stream().filter(wanted).findFirst();
    }

    private void listUntil(Predicate<Integer> wanted) throws ModbusException {
        int address = base() + 2;
        for (int n = 0; n < MOST_MODELS && address < END && first(wanted).isEmpty(); n++) {
            Register[] head;
            try {
                head = registers(address, 2);
            } catch (ModbusSlaveException endsWithoutSayingSo) {
                return;
            }
            if (head[0].getValue() == END || head[0].getValue() == 0) {
                return;
            }
            models.putIfAbsent(head[0].getValue(), address + 2);
            address += 2 + head[1].getValue();
        }
    }

    private int base() throws ModbusException {
        ModbusException refused = null;
        for (int base : BASES) {
            try {
                if (Encoding.INT32.at(registers(base, 2), 0) == MARKER) {
                    return base;
                }
            } catch (ModbusSlaveException e) {
                refused = e;
            }
        }
        throw new Trouble("Unit %d has no SunSpec marker%s: check the unit, and that SunSpec is switched on"
                .formatted(meter.device().unitId(), refused == null ? "" : " or refuses to be read"));
    }

    /** One request brings the values and their scale, which may change from one to the next. */
    private void putPower(ObjectNode json, int id) throws ModbusException {
        Layout layout = layout(id);
        boolean floats = layout.type == Encoding.FLOAT32;
        Register[] values = registers(
                models.getOrDefault(id, 0), floats ? layout.total + 2 + 2 * layout.phases.size() : layout.scale + 1);
        // The 700 series counts what is given as positive, also where it measures a load.
        double factor = (floats ? 1 : Math.pow(10, Encoding.INT16.at(values, layout.scale)))
                * (id == AC_MEASUREMENT && !meter.generates() ? -1 : 1);
        json.set(TOTAL, Registers.number(factor * layout.type.at(values, layout.total)));
        // Meters fill the phases that they lack with zeros, which would look like a very uneven load.
        int wired = id == AC_MEASUREMENT ? values[0].getValue() + 1 : id % 10;
        ArrayNode phases = json.putArray(PHASES);
        layout.phases.stream()
                .limit(wired == 1 ? 0 : wired)
                .forEach(offset -> phases.add(Registers.number(factor * layout.type.at(values, offset))));
    }

    private Register[] registers(int address, int count) throws ModbusException {
        return master.readMultipleRegisters(meter.device().unitId(), address, count);
    }
}
