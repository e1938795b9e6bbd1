package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chargeby.input.Field;
import org.chargeby.input.Json;

/** Plain Modbus values, written as sums like {@code input 30865 int32 - input 30867 int32}. */
final class Registers {
    private static final int MOST_TERMS = 6;
    private static final Pattern TERM = Pattern.compile(
            "([-+]?) *((?:(holding|input) +)?(\\d{1,5}) +(u?int16|u?int32|float32)( +swapped)?|(coil|discrete) +(\\d{1,5})) *");

    /** How a number lies in registers, the high word first. The ends of its range stand for "no value". */
    enum Encoding {
        INT16,
        UINT16,
        INT32,
        UINT32,
        FLOAT32;

        int words() {
            return this == INT16 || this == UINT16 ? 1 : 2;
        }

        double at(InputRegister[] registers, int first) {
            int high = registers[first].getValue();
            int bits = words() == 1 ? high : (high << 16) | registers[first + 1].getValue();
            return switch (this) {
                case INT16 -> bits == 0x8000 ? Double.NaN : (short) bits;
                case UINT16 -> bits == 0xFFFF ? Double.NaN : bits;
                case INT32 -> bits == Integer.MIN_VALUE || bits == Integer.MAX_VALUE ? Double.NaN : bits;
                case UINT32 -> bits == -1 ? Double.NaN : (double) Integer.toUnsignedLong(bits);
                case FLOAT32 ->
                    Math.abs(Float.intBitsToFloat(bits)) < Float.MAX_VALUE ? Float.intBitsToFloat(bits) : Double.NaN;
            };
        }
    }

    private record Term(String name, int sign, String table, int address, Encoding type, boolean swapped) {}

    private Registers() {}

    static String checked(Field field) {
        field.parsed(
                Registers::terms,
                "up to %d registers joined by + or -, each like \"37113 int32\", \"input 12 float32 swapped\" or \"coil 0\""
                        .formatted(MOST_TERMS));
        return field.text(200);
    }

    /** The message has each register of these sums under its own name. */
    static Message read(Device device, List<String> sums, Instant now) {
        return Modbus.ask(device, master -> {
            ObjectNode json = Json.object();
            for (Term term : sums.stream().flatMap(sum -> terms(sum).stream()).toList()) {
                try {
                    json.set(term.name, number(read(master, device.unitId(), term)));
                } catch (ModbusSlaveException e) {
                    return new Message(
                            now,
                            json,
                            "Unit %d refuses to give %s: check the unit and the register"
                                    .formatted(device.unitId(), term.name));
                }
            }
            return new Message(now, json, null);
        });
    }

    /** NaN if one of its registers has no value. */
    static double sum(String sum, JsonNode read) {
        return terms(sum).stream()
                .mapToDouble(term -> term.sign * read.path(term.name).asDouble(Double.NaN))
                .sum();
    }

    /** JSON has no NaN. */
    static JsonNode number(double value) {
        return Double.isFinite(value)
                ? Json.object().numberNode(value)
                : Json.object().nullNode();
    }

    private static List<Term> terms(String sum) {
        String[] parts = sum.strip().split("(?=[-+])", -1);
        if (parts.length > MOST_TERMS) {
            throw new IllegalArgumentException(sum);
        }
        return Arrays.stream(parts).map(Registers::term).toList();
    }

    private static Term term(String text) {
        Matcher term = TERM.matcher(text);
        int address = term.matches() ? Integer.parseInt(requireNonNullElse(term.group(4), term.group(8))) : -1;
        if (address < 0 || address > 0xFFFF) {
            throw new IllegalArgumentException(text);
        }
        return new Term(
                term.group(2),
                term.group(1).equals("-") ? -1 : 1,
                requireNonNullElse(term.group(7), requireNonNullElse(term.group(3), "holding")),
                address,
                Encoding.valueOf(requireNonNullElse(term.group(5), "uint16").toUpperCase(Locale.ROOT)),
                term.group(6) != null);
    }

    private static double read(ModbusTCPMaster master, int unit, Term term) throws ModbusException {
        return switch (term.table) {
            case "coil" -> master.readCoils(unit, term.address, 1).getBit(0) ? 1 : 0;
            case "discrete" -> master.readInputDiscretes(unit, term.address, 1).getBit(0) ? 1 : 0;
            case "input" -> value(master.readInputRegisters(unit, term.address, term.type.words()), term);
            default -> value(master.readMultipleRegisters(unit, term.address, term.type.words()), term);
        };
    }

    private static double value(InputRegister[] words, Term term) {
        return term.type.at(term.swapped ? new InputRegister[] {words[words.length - 1], words[0]} : words, 0);
    }
}
