package org.anonvote.system.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Dependencies point from services and tools to libraries, and among libraries toward the model. */
class DependenciesIT {
    /** Each shipped module, and the modules that it may use. Its classes are in the package of its name. */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("libs/model", Set.of()),
            Map.entry("libs/solver", Set.of("model")),
            Map.entry("libs/formats", Set.of("model")),
            Map.entry("libs/tables", Set.of("model", "formats")),
            Map.entry("libs/experiments", Set.of("model", "formats", "tables")),
            Map.entry("libs/streaming", Set.of("model", "formats", "experiments")),
            Map.entry("libs/http", Set.of("model", "formats", "experiments")),
            Map.entry("services/ingest", Set.of("model", "formats", "experiments", "streaming", "http")),
            Map.entry("services/worker", Set.of("model", "formats", "streaming", "http", "solver")),
            Map.entry("services/aggregator", Set.of("model", "formats", "tables", "experiments", "streaming", "http")),
            Map.entry("tools/stack", Set.of()),
            Map.entry("tools/cli", Set.of("model", "formats", "tables", "experiments", "solver", "stack")));

    private static JavaClasses classes;

    @BeforeAll
    static void readTheShippedClasses() {
        classes = new ClassFileImporter()
                .importPaths(MAY_USE.keySet().stream()
                        .map(module -> Product.CHECKOUT.resolve(module).resolve("target/classes"))
                        .toList());
    }

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        MAY_USE.forEach((module, allowed) -> {
            String name = Path.of(module).getFileName().toString();
            noClasses()
                    .that()
                    .resideInAPackage("org.anonvote." + name + "..")
                    .should()
                    .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.anonvote..")
                            .and(JavaClass.Predicates.resideOutsideOfPackages(
                                    Stream.concat(Stream.of(name), allowed.stream())
                                            .map(other -> "org.anonvote." + other + "..")
                                            .toArray(String[]::new))))
                    .check(classes);
        });
    }

    @Test
    void onlyServicesKnowQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.anonvote.ingest..", "org.anonvote.worker..", "org.anonvote.aggregator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.smallrye..")
                .check(classes);
    }

    @Test
    void theModelDoesNoInputOrOutputAndNeedsNoEngine() {
        noClasses()
                .that()
                .resideInAPackage("org.anonvote.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..", "com.fasterxml..", "com.sun.jna..")
                .check(classes);
    }

    @Test
    void onlyTheAggregatorHasADatabase() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.anonvote.aggregator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.postgresql..")
                .check(classes);
    }

    @Test
    void theSubjectsWithinAModuleFormNoCycle() {
        slices().matching("org.anonvote.(*).(*)..").should().beFreeOfCycles().check(classes);
    }
}
