package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site's sources, and a file from its preview to its import. */
class SupplyPageTest {
    @Test
    void aMeterIsAddedAndAFileIsSeenBeforeItIsImported(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite();
                Tab tab = Tab.desktop(site.address())) {
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Password", TestSite.TOKEN);
            tab.press("Sign in");
            tab.follow("Supply");
            tab.press("Add a meter");
            tab.field("Make").selectOption("Another, which sends its readings itself");
            tab.fill("Name", "roof");
            tab.press("Save");
            tab.sees("Waiting");
            tab.inspectBoth("operator-supply");

            tab.press("Import a file");
            Path file = Files.writeString(
                    folder.resolve("roof.csv"),
                    "time,<b>Solar</b>\n2026-03-01 12:00,9\n2026-03-01 13:00,8\nTotal,17\n");
            tab.field("File").setInputFiles(file);
            tab.sees("gives no unit");
            tab.page.getByText("More settings").click();
            tab.fill("Unit", "kW");
            tab.press("Preview");
            tab.sees("<b>Solar</b>, as power in kW");
            tab.inspectBoth("operator-upload");
            tab.press("Import 8 quarter hours");
            tab.sees("8 quarter hours imported");
        }
    }

    @Test
    void aFileIsAskedAboutDrawnRefusedImportedAndUndone(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite();
                Tab tab = Tab.desktop(site.address())) {
            tab.page.setViewportSize(1366, 1300);
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Password", TestSite.TOKEN);
            tab.press("Sign in");
            tab.follow("Supply");
            tab.press("Import a file");
            String week = IntStream.range(0, 7 * 24)
                    .mapToObj(n -> "%s,%.1f,3,%d\n"
                            .formatted(
                                    LocalDateTime.parse("2026-02-23T00:00").plusHours(n),
                                    Math.max(0, (20 + n / 24 * 7 % 20) * Math.sin((n % 24 - 6.5) * Math.PI / 11)),
                                    n % 24 >= 8 && n % 24 < 18 ? 12 : 4))
                    .collect(Collectors.joining("", "time,PV east (kW),PV west (kW),Load (kW)\n", ""));
            tab.field("File").setInputFiles(Files.writeString(folder.resolve("<i>week.csv"), week));
            tab.sees("choose one of");
            tab.inspectBoth("operator-upload-choice");

            tab.press("PV west (kW)");
            tab.sees("has sun at night");
            tab.inspectBoth("operator-upload-refused");
            tab.page.getByText("More settings").click();
            tab.fill("Column", "east");
            tab.page.getByText("More settings").click();
            tab.press("Preview");
            tab.sees("Limit for the chargers");
            tab.inspectBoth("operator-upload-effect");
            assertThat(site.live().limitKw()).isEqualByComparingTo("100");
            tab.press("Import 672 quarter hours");
            tab.sees("672 quarter hours imported");
            tab.press("Close");
            assertThat(site.live().limitKw().doubleValue()).isLessThan(100);

            tab.sees("<i>week.csv");
            tab.inspectBoth("operator-imports");
            tab.press("Undo");
            tab.sees("what it replaced is put back");
            tab.press("Undo");
            tab.sees("No file has been imported");
            assertThat(site.live().limitKw()).isEqualByComparingTo("100");
        }
    }
}
