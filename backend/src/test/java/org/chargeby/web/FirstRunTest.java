package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.chargeby.db.Database;
import org.chargeby.server.Backend;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class FirstRunTest {
    private final SimulatedClock clock = new SimulatedClock(TestSite.START);

    @Test
    void fromTheSetUpLinkToAConnectedChargerAndItsQrCode() throws Exception {
        try (Database database = Database.open(Postgres.newDatabase());
                Backend backend =
                        Backend.start(database, clock, Backend.Settings.onLoopback(0), Backend.Extension.NONE);
                Tab tab = Tab.desktop(backend.address())) {
            tab.page.navigate(
                    "/set-up/" + backend.services().operators().newSetUpToken().orElseThrow());
            tab.fill("Your email address", "admin@example.org", "Password", "short");
            tab.press("Create the first account");
            tab.sees("Password must be text of 10 to 200 characters");
            tab.inspectBoth("operator-set-up");
            tab.fill("Password", "a long enough phrase");
            tab.press("Create the first account");

            setUpSite(tab);
            var site = backend.services().sites().get("depot");
            assertThat(site.gridLimit().watts()).isEqualTo(43_500);
            assertThat(site.offlineCurrentA()).isEqualTo(6);

            tab.inspectBoth("operator-chargers-empty");
            tab.press("Add a charger");
            tab.fill("Charger ID", "bay-1");
            tab.inspectBoth("operator-add-charger");
            tab.press("Save");
            String address = tab.field("Server address").inputValue();
            String password = tab.field("Password").inputValue();
            assertThat(password).matches("[0-9a-f]{32}");
            tab.press("Close");
            tab.sees("Waiting for it to connect");
            WebSocket charger = connect(address, "bay-1:" + password);
            tab.sees("Connected");
            charger.abort();

            tab.follow("Print QR codes");
            tab.sees("These codes lead to this computer alone");
            tab.inspectBoth("operator-qr-codes");
            String scanned = scan(tab.page.locator("figure svg").screenshot());
            assertThat(scanned).isEqualTo(backend.address() + "/c/bay-1/1");
            tab.page.navigate(scanned);
            tab.sees("Depot <north>");

            tab.page.navigate("/");
            tab.press("Sign out");
            tab.fill("Name", "admin@example.org", "Password", "a long enough phrase");
            tab.inspect("operator-sign-in");
            tab.press("Sign in");
            tab.sees("0 of 1 in use");
            tab.inspectBoth("operator-live-empty");
            assertThat(backend.services().office().audit().entries("", Long.MAX_VALUE, 10))
                    .extracting(entry -> entry.action())
                    .containsExactly("Signed in", "PUT /chargers/bay-1", "PUT /sites/depot", "Set up");
        }
    }

    private static void setUpSite(Tab tab) {
        tab.fill("Short name", "depot", "Time zone", "Europe/Berlin", "Grid limit", "43,5", "Price per kWh", "0,30");
        tab.page.getByLabel("Name").nth(1).fill("Depot <north>");
        tab.fill("Export price", "0.08", "Markup", "0.02", "during an outage", "3");
        tab.press("Save the site");
        tab.sees("must be 0 or at least 6");
        assertThat(tab.field("Grid limit").inputValue()).as("what was typed").isEqualTo("43,5");
        tab.inspectBoth("operator-new-site");
        tab.fill("during an outage", "6");
        tab.press("Save the site");
        tab.sees("Add a charger to get");
    }

    private static WebSocket connect(String address, String credentials) {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .subprotocols("ocpp1.6")
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)))
                .buildAsync(URI.create(address), new WebSocket.Listener() {})
                .join();
    }

    private static String scan(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels))))
                .getText();
    }
}
