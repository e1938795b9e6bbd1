package org.chargeby.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.util.Properties;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** An MQTT broker on loopback, and a device that publishes to it. */
final class Broker implements AutoCloseable {
    private final int port = Stub.freePort();
    private final Server server = new Server();
    private final MqttClient device;

    Broker() throws IOException, MqttException {
        Properties config = new Properties();
        config.put("host", "127.0.0.1");
        config.put("port", "" + port);
        config.put("websocket_port", "disabled");
        config.put("persistence_enabled", "false");
        config.put("telemetry_enabled", "false");
        server.startServer(new MemoryConfig(config));
        device = new MqttClient("tcp://127.0.0.1:" + port, "device", new MemoryPersistence());
        device.connect();
    }

    String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    void publish(String topic, String message, boolean retained) throws MqttException {
        device.publish(topic, message.getBytes(UTF_8), 1, retained);
    }

    @Override
    public void close() throws MqttException {
        device.disconnect();
        device.close();
        server.stopServer();
    }
}
