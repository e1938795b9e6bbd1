package org.chargeby.sources;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Connections by Modbus TCP. Many inverters serve one client at a time, so there is one for each reading, and the
 * meters of one device take turns.
 */
final class Modbus {
    private static final int USUAL_PORT = 502;
    private static final int PATIENCE_MILLIS = 5000;
    private static final int LONGEST_WAIT_SECONDS = 15;
    private static final LoadingCache<String, Semaphore> TURNS =
            Caffeine.newBuilder().weakValues().build(address -> new Semaphore(1, true));

    interface Exchange {
        Message over(ModbusTCPMaster master) throws ModbusException;
    }

    private Modbus() {}

    static Message ask(Device device, Exchange exchange) {
        String host = device.url().getHost();
        int port = device.url().getPort() < 0 ? USUAL_PORT : device.url().getPort();
        Semaphore turn = TURNS.get(host + ":" + port);
        try {
            if (!turn.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new Trouble("It is too slow for all that is read from it: read less often");
            }
            ModbusTCPMaster master = new ModbusTCPMaster(host, port, PATIENCE_MILLIS, false);
            try {
                master.connect();
                master.setRetries(1);
                TimeUnit.MILLISECONDS.sleep(device.pause().toMillis());
                return exchange.over(master);
            } finally {
                master.disconnect();
                turn.release();
            }
        } catch (Trouble trouble) {
            throw trouble;
        } catch (ModbusException e) {
            throw new Trouble("It does not answer as Modbus unit %d: check the unit, and that no other program reads it"
                    .formatted(device.unitId()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Trouble("The server is stopping");
        } catch (Exception e) {
            throw new Trouble(Web.why(e));
        }
    }
}
