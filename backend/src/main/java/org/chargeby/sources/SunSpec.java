package org.chargeby.sources;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.Register;
import java.util.Arrays;
import java.util.List;
import org.chargeby.supply.Measured;

/**
 * Reads an inverter or a meter by SunSpec over Modbus TCP. A device lists its models one after another, each with its
 * number and length, behind a marker at one of three addresses.
 */
final class SunSpec {
    private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
    private static final int MARKER = 0x53756e53;
    private static final int END = 0xFFFF;
    private static final int MOST_MODELS = 50;
    private static final int PATIENCE_MILLIS = 3000;

    /** Where some models have their power. Phases follow the total, and an integer's scale follows those. */
    private record Model(int first, int last, boolean inverter, int power, int phases, boolean floats) {}

    private static final List<Model> MODELS = List.of(
            new Model(101, 103, true, 12, 0, false),
            new Model(111, 113, true, 20, 0, true),
            new Model(201, 204, false, 16, 3, false),
            new Model(211, 214, false, 26, 3, true));

    private final ModbusTCPMaster master;
    private final MeterSettings meter;

    private SunSpec(ModbusTCPMaster master, MeterSettings meter) {
        this.master = master;
        this.meter = meter;
    }

    /** Connects for each reading, since many inverters serve one client at a time. */
    static Measured.Flow read(MeterSettings meter) {
        int port = meter.url().getPort() < 0 ? 502 : meter.url().getPort();
        ModbusTCPMaster master = new ModbusTCPMaster(meter.url().getHost(), port, PATIENCE_MILLIS, false);
        try {
            master.connect();
            master.setRetries(1);
            return new SunSpec(master, meter).power();
        } catch (Trouble trouble) {
            throw trouble;
        } catch (ModbusException e) {
            throw new Trouble("It does not answer as Modbus unit " + meter.unitId());
        } catch (Exception e) {
            throw new Trouble(Web.why(e));
        } finally {
            master.disconnect();
        }
    }

    /** Solar is an inverter's, or else a meter's. A grid meter often stands behind an inverter's own models. */
    private Measured.Flow power() throws ModbusException {
        int address = base() + 2;
        for (int n = 0; n < MOST_MODELS && address < END; n++) {
            Register[] head = registers(address, 2);
            int id = head[0].getValue();
            if (id == END) {
                break;
            }
            for (Model model : MODELS) {
                if (id >= model.first
                        && id <= model.last
                        && (!model.inverter || meter.measures() == MeterSettings.Measures.SOLAR)) {
                    return flow(
                            model,
                            registers(
                                    address + 2 + model.power, model.floats ? 2 + 2 * model.phases : 2 + model.phases));
                }
            }
            address += 2 + head[1].getValue();
        }
        throw new Trouble("It has no SunSpec model of "
                + (meter.measures() == MeterSettings.Measures.SOLAR ? "an inverter or a meter" : "a meter"));
    }

    private int base() throws ModbusException {
        ModbusException refused = null;
        for (int base : BASES) {
            try {
                if (joined(registers(base, 2), 0) == MARKER) {
                    return base;
                }
            } catch (ModbusSlaveException e) {
                refused = e;
            }
        }
        throw new Trouble("Unit %d has no SunSpec marker%s: check the unit, and that SunSpec is switched on"
                .formatted(meter.unitId(), refused == null ? "" : " or refuses to be read"));
    }

    private Measured.Flow flow(Model model, Register[] registers) {
        double[] watts = new double[1 + model.phases];
        Arrays.setAll(
                watts,
                n -> Integer.signum(meter.wattsPerUnit())
                        * (model.floats
                                ? Float.intBitsToFloat(joined(registers, 2 * n))
                                : integer(registers[n]) * Math.pow(10, integer(registers[watts.length]))));
        boolean phased = Arrays.stream(watts).noneMatch(Double::isNaN);
        return new Measured.Flow(
                Sample.plausible(watts[0]),
                phased
                        ? Arrays.stream(watts)
                                .skip(1)
                                .mapToObj(Sample::plausible)
                                .toList()
                        : List.of());
    }

    private Register[] registers(int address, int count) throws ModbusException {
        return master.readMultipleRegisters(meter.unitId(), address, count);
    }

    /** The lowest value stands for "not implemented". */
    private static double integer(Register register) {
        return register.toShort() == Short.MIN_VALUE ? Double.NaN : register.toShort();
    }

    private static int joined(Register[] registers, int first) {
        return (registers[first].getValue() << 16) | registers[first + 1].getValue();
    }
}
