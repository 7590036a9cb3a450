package dev.waybill;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.metaAnnotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.outbox.Lane;
import dev.waybill.outbox.OrderRef;
import dev.waybill.outbox.Work;
import dev.waybill.provider.Provider;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Component;

class ArchitectureTest {
    private static final String ORDER = "dev.waybill.order";
    private static final String INSIDES_OF_ORDER = ORDER + ".*..";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.waybill");

    @Test
    void packagesHaveNoCycles() {
        // The released commands of "order" call its insides, and the insides use its vocabulary, so they are one slice.
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String name = type.getPackageName();
                        return name.startsWith("dev.waybill")
                                ? SliceIdentifier.of(name.startsWith(ORDER) ? ORDER : name)
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        slices().matching(ORDER + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void otherPackagesStayOutOfTheInsidesOfOrder() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ORDER + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INSIDES_OF_ORDER)
                .check(PRODUCT);
    }

    @Test
    void theLedgerAndPlanningArePure() {
        DescribedPredicate<JavaClass> values = resideInAnyPackage(
                        "java.lang..",
                        "java.math",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..",
                        "com.fasterxml.jackson.annotation",
                        "dev.waybill.json",
                        "dev.waybill.text",
                        "dev.waybill.shipment",
                        ORDER + ".ledger",
                        ORDER + ".planning")
                .or(belongToAnyOf(Event.class, EventType.class, Lane.class, OrderRef.class, Provider.class, Work.class))
                .or(resideInAPackage(ORDER).and(not(metaAnnotatedWith(Component.class))));
        classes()
                .that()
                .resideInAnyPackage(ORDER + ".ledger", ORDER + ".planning")
                .should()
                .onlyDependOnClassesThat(values)
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage(ORDER + ".ledger")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ORDER + ".planning")
                .check(PRODUCT);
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
