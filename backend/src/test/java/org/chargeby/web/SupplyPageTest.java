package org.chargeby.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
            tab.field("Make").selectOption("Readings pushed to the API");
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
}
