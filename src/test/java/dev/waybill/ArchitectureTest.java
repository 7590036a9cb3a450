package dev.waybill;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.waybill");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.waybill.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void nothingDependsOnTheSandbox() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..sandbox..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..sandbox..")
                .check(PRODUCT);
    }

    @Test
    void theCoreNamesNoPartner() {
        String[] connectors = {"dev.waybill.provider.*..", "dev.waybill.store.*..", "dev.waybill.carrier.*.."};
        noClasses()
                .that()
                .resideOutsideOfPackages(connectors)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(connectors)
                .check(PRODUCT);
    }

    @Test
    void timeComesFromTheInjectedClock() {
        noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }
}
