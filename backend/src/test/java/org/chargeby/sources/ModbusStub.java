package org.chargeby.sources;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.io.IOException;
import java.net.InetAddress;

/** A Modbus TCP unit on loopback. It refuses the registers that it has not been given. */
final class ModbusStub implements AutoCloseable {
    private static final int SUNSPEC = 40_000;

    private final int port = Stub.freePort();
    private final SimpleProcessImage image;
    private final ModbusSlave slave;
    private int nextModel = SUNSPEC + 2;

    ModbusStub(int unit) throws IOException, ModbusException {
        image = new SimpleProcessImage(unit);
        slave = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 4, false);
        slave.addProcessImage(unit, image);
        slave.open();
    }

    String url() {
        return "modbus://127.0.0.1:" + port;
    }

    /** Appends a SunSpec model full of zeros, and returns where its values begin. */
    int model(int id, int length) {
        words(SUNSPEC, 0x5375, 0x6e53);
        int start = nextModel + 2;
        words(nextModel, id, length);
        words(start, new int[length]);
        nextModel = start + length;
        return start;
    }

    void words(int address, int... words) {
        for (int n = 0; n < words.length; n++) {
            image.addRegister(address + n, new SimpleRegister(words[n] & 0xFFFF));
        }
    }

    void ints(int address, int... values) {
        for (int n = 0; n < values.length; n++) {
            words(address + 2 * n, values[n] >>> 16, values[n]);
        }
    }

    void floats(int address, float... values) {
        for (int n = 0; n < values.length; n++) {
            ints(address + 2 * n, Float.floatToIntBits(values[n]));
        }
    }

    void inputs(int address, int... values) {
        for (int n = 0; n < values.length; n++) {
            image.addInputRegister(address + 2 * n, new SimpleInputRegister(values[n] >>> 16));
            image.addInputRegister(address + 2 * n + 1, new SimpleInputRegister(values[n] & 0xFFFF));
        }
    }

    void discrete(int address, boolean on) {
        image.addDigitalIn(address, new SimpleDigitalIn(on));
    }

    void coil(int address, boolean on) {
        image.addDigitalOut(address, new SimpleDigitalOut(on));
    }

    @Override
    public void close() {
        slave.close();
    }
}
