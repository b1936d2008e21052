package dev.recut.ops;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.recut");

    @Test
    void dependenciesPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("model")
                .definedBy("dev.recut.model..")
                .layer("solver")
                .definedBy("dev.recut.solver..")
                .layer("ledger")
                .definedBy("dev.recut.ledger..")
                .layer("schemas")
                .definedBy("dev.recut.schemas..")
                .layer("stream")
                .definedBy("dev.recut.stream..")
                .layer("ingest")
                .definedBy("dev.recut.ingest..")
                .layer("ops")
                .definedBy("dev.recut.ops..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("solver")
                .mayOnlyAccessLayers("model")
                .whereLayer("ledger")
                .mayOnlyAccessLayers("model")
                .whereLayer("stream")
                .mayOnlyAccessLayers("model", "solver", "ledger", "schemas")
                .whereLayer("ingest")
                .mayOnlyAccessLayers("model", "ledger", "schemas")
                .whereLayer("ops")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void modelSolverAndLedgerKnowNeitherKafkaNorAvro() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.recut.model..", "dev.recut.solver..", "dev.recut.ledger..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
                .check(CLASSES);
    }

    @Test
    void onlyTheSolverKnowsOrTools() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.recut.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.ortools..")
                .check(CLASSES);
    }

    @Test
    void theLedgerHasNoClockNoChanceAndNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("dev.recut.ledger..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(System.class, Clock.class, Random.class, UUID.class, Files.class, Thread.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now", ZoneId.class)
                .orShould()
                .callMethod(LocalDateTime.class, "now")
                .check(CLASSES);
    }

    @Test
    void noSolveRunsOnAStreamThread() {
        noClasses()
                .that()
                .resideInAPackage("dev.recut.stream..")
                .and()
                .haveNameNotMatching(".*\\.(Solves|SolverWorker|Rehearsal)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.recut\\.(solver\\..*|stream\\.Solves)")
                .check(CLASSES);
    }
}
