package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * A tab of the system's Chromium, with cookies of its own. Closing it fails the test if a script threw, the content
 * security policy was broken, or anything was asked of another server.
 */
final class Tab implements AutoCloseable {
    private static final int PATIENCE_MS = 30_000;
    private static final Map<String, Object> WCAG_22_AA =
            Map.of("type", "tag", "values", List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"));
    /** The rules whose outcome depends on the scheme and the size. */
    private static final Map<String, Object> OF_LOOKS =
            Map.of("type", "rule", "values", List.of("color-contrast", "target-size", "scrollable-region-focusable"));

    private static final String FIND_FAULTS = """
            async (runOnly) => {
              const found = await axe.run({ runOnly, iframes: false, preload: false, resultTypes: ["violations"] });
              return [
                ...found.violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`)),
                ...(found.passes.length > 0 ? [] : ["no rule was checked"]),
                ...(document.documentElement.scrollWidth > innerWidth ? ["it is wider than the screen"] : []),
              ];
            }""";
    private static final String AXE = axe();
    private static final Browser CHROMIUM = launch();

    final Page page;
    private final BrowserContext context;
    private final List<String> faults = new CopyOnWriteArrayList<>();

    private Tab(URI server, String locale, int width, int height) {
        context = CHROMIUM.newContext(new Browser.NewContextOptions()
                .setBaseURL(server.toString())
                .setLocale(locale)
                // Not the site's, whose times must be shown all the same.
                .setTimezoneId("America/Denver")
                .setViewportSize(width, height));
        context.setDefaultTimeout(PATIENCE_MS);
        page = context.newPage();
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().matches("(http://127\\.0\\.0\\.1:|data:).*")) {
                faults.add("Asked for " + request.url());
            }
        });
    }

    static Tab phone(URI server, String locale) {
        return new Tab(server, locale, 390, 780);
    }

    static Tab desktop(URI server) {
        return new Tab(server, "en-GB", 1366, 900);
    }

    Locator button(String name) {
        return front().getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name));
    }

    void press(String name) {
        button(name).first().click();
    }

    void follow(String name) {
        front().getByRole(AriaRole.LINK, new Locator.GetByRoleOptions().setName(name))
                .first()
                .click();
    }

    Locator field(String label) {
        return front().getByLabel(label)
                .and(page.locator("input, select, textarea"))
                .first();
    }

    /** Takes labels and what to type, in turn. */
    void fill(String... labelsAndValues) {
        for (int n = 0; n < labelsAndValues.length; n += 2) {
            field(labelsAndValues[n]).fill(labelsAndValues[n + 1]);
        }
    }

    void sees(String text) {
        PlaywrightAssertions.assertThat(page.locator("body")).containsText(text);
    }

    void missing(String text) {
        PlaywrightAssertions.assertThat(page.locator("body")).not().containsText(text);
    }

    /** Reads the QR code that a selector finds, from the screen. */
    String scan(String picture) throws IOException, ReaderException {
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(page.locator(picture).screenshot()));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels))))
                .getText();
    }

    /** Checks the page against WCAG 2.2 AA and the screen's width, and leaves its picture in target/screenshots. */
    void inspect(String name) {
        inspect(name, WCAG_22_AA);
    }

    /** Inspects the page as it is, and again in the dark at the other size of screen. */
    void inspectBoth(String name) {
        int width = page.viewportSize().width;
        int height = page.viewportSize().height;
        boolean phone = width < 600;
        inspect(name);
        page.setViewportSize(phone ? 1366 : 390, height);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        inspect(name + (phone ? "-desktop" : "-phone"), OF_LOOKS);
        page.setViewportSize(width, height);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
    }

    /** Checks only that the page fits a desktop and a phone, which is far quicker, and leaves its picture on each. */
    void picture(String name) {
        var own = page.viewportSize();
        for (int width : List.of(1366, 390)) {
            page.setViewportSize(width, own.height);
            screenshot(name + "-" + width);
            assertThat(page.evaluate("document.documentElement.scrollWidth - innerWidth"))
                    .as("how far %s is wider than %d px", name, width)
                    .isEqualTo(0);
        }
        page.setViewportSize(own.width, own.height);
    }

    private void screenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", name + ".png")));
    }

    private void inspect(String name, Map<String, Object> rules) {
        screenshot(name);
        if (page.evaluate("'axe' in window").equals(false)) {
            page.evaluate(AXE);
        }
        assertThat(page.evaluate(FIND_FAULTS, rules))
                .as("what is wrong with %s", name)
                .isEqualTo(List.of());
    }

    @Override
    public void close() {
        context.close();
        assertThat(faults).isEmpty();
    }

    private Locator front() {
        return page.locator("dialog[open], body:not(:has(dialog[open]))").last();
    }

    /** The checker is put into each page once, which takes a fraction of the time of its Java wrapper. */
    private static String axe() {
        try (InputStream script = Tab.class.getResourceAsStream("/axe.min.js")) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Browser launch() {
        Path chromium = Optional.ofNullable(System.getenv("CHARGEBY_CHROMIUM"))
                .map(Path::of)
                .or(() -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst())
                .orElseThrow(() -> new IllegalStateException("Put Chromium on the PATH, or set CHARGEBY_CHROMIUM"));
        Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of("--disable-gpu", "--disable-quic")));
    }
}
