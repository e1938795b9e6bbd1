package org.chargeby;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.chargeby");

    @Test
    void theMarketIsPure() {
        classes()
                .that()
                .resideInAPackage("org.chargeby.market..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.chargeby.market..",
                        "org.chargeby.units..",
                        "java.lang..",
                        "java.math..",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..",
                        "")
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage("org.chargeby.market..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .check(CODE);
    }

    @Test
    void nothingOutsideTheAdapterKnowsTheProtocolsMessages() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.chargeby.ocpp..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("eu.chargetime..")
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackages("org.chargeby.ocpp..", "org.chargeby.server..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.chargeby.ocpp.v16..")
                .check(CODE);
    }

    @Test
    void onlyTheDatabaseModuleKnowsHibernate() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.chargeby.db..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.hibernate..", "java.sql..")
                .check(CODE);
    }

    @Test
    void theUseCasesKnowNothingOfTheWaysIn() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.chargeby.charging..",
                        "org.chargeby.control..",
                        "org.chargeby.supply..",
                        "org.chargeby.setup..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.chargeby.api..",
                        "org.chargeby.web..",
                        "org.chargeby.cli..",
                        "org.chargeby.simulation..",
                        "io.javalin..")
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.chargeby.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void theJobsOfChargingHaveNoCycles() {
        slices().matching("org.chargeby.charging.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @ParameterizedTest
    @CsvSource({
        "SessionRow, charging.stay",
        "MeterRow, charging.stay",
        "LineRow, charging.stay",
        "MenuRow, charging.stay",
        "CommissioningRow, charging.stay",
        "ProfileRow, control",
        "LedgerRow, billing"
    })
    void aRowHasOnePackageThatWritesIt(String row, String writer) {
        assertThat(CODE.get("org.chargeby.db." + row).getFieldAccessesToSelf().stream()
                        .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                        .map(access -> access.getOriginOwner().getPackageName()))
                .containsOnly("org.chargeby." + writer);
    }

    @Test
    void theJobsOfChargingAreOfferedToNoOne() {
        assertThat(CODE.getPackage("org.chargeby.charging").getSubpackages())
                .isNotEmpty()
                .allMatch(job -> job.isAnnotatedWith(Internal.class));
    }

    @Test
    void onlyTheCommandLineReadsTheSystemsClock() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.chargeby.cli..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(Clock.class, "systemUTC")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CODE);
    }
}
