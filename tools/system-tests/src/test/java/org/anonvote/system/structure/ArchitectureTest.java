package org.anonvote.system.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.annotation.InterfaceAudience;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of the main source. Dependencies point from services and tools to libraries, and on toward the model. */
class ArchitectureTest {
    private static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

    /** Each module, and the others that it may use. */
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("libs/model", ""),
            Map.entry("libs/proof", "model"),
            Map.entry("libs/solver", "model proof"),
            Map.entry("libs/formats", "model proof"),
            Map.entry("libs/tables", "model proof formats"),
            Map.entry("libs/experiments", "model proof formats tables"),
            Map.entry("libs/streaming", "model proof formats experiments"),
            Map.entry("libs/http", "model formats experiments"),
            Map.entry("services/ingest", "model proof formats tables experiments streaming http"),
            Map.entry("services/worker", "model proof formats streaming http solver"),
            Map.entry("services/aggregator", "model proof formats tables experiments streaming http"),
            Map.entry("tools/stack", ""),
            Map.entry("tools/cli", "model proof formats tables experiments solver stack"),
            Map.entry("tools/dist", "stack"),
            Map.entry("tools/benchmarks", "model proof formats tables experiments solver streaming stack"));

    private static JavaClasses classes;

    @BeforeAll
    static void readTheMainClasses() {
        classes = new ClassFileImporter()
                .withImportOption(location -> !location.contains("module-info"))
                .importPaths(MAY_USE.keySet().stream()
                        .map(module -> CHECKOUT.resolve(module).resolve("target/classes"))
                        .toList());
    }

    @Test
    void everyModuleIsUnderTheseRules() throws IOException {
        Stream<String> modules = Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(CHECKOUT.resolve("pom.xml")))
                .results()
                .map(module -> module.group(1))
                .filter(module -> Files.exists(CHECKOUT.resolve(module).resolve("src/main")));

        assertThat(modules).containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    }

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        MAY_USE.forEach((module, allowed) -> noClasses()
                .that(in(name(module)))
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.anonvote..")
                        .and(DescribedPredicate.not(in((name(module) + " " + allowed).split(" ")))))
                .check(classes));
    }

    /** The classes of libs/proof were released in packages below the model's, and keep them. */
    @Test
    void eachModuleKeepsToItsOwnPackages() {
        for (String module : MAY_USE.keySet()) {
            String[] packages = switch (name(module)) {
                case "model" -> new String[] {"org.anonvote.model"};
                case "proof" -> new String[] {"org.anonvote.model.."};
                default -> new String[] {"org.anonvote." + name(module) + ".."};
            };
            classes()
                    .that(in(name(module)))
                    .should()
                    .resideInAnyPackage(packages)
                    .check(classes);
        }
    }

    @Test
    void onlyTheSolverAndItsBenchmarksReachIntoInternalPackages() {
        noClasses()
                .that(DescribedPredicate.not(in("proof", "solver", "benchmarks")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.anonvote..internal..")
                .check(classes);
    }

    @Test
    void nothingOpensPrivateMembersOrUsesKafkasInternals() {
        noClasses()
                .should()
                .accessTargetWhere(JavaAccess.Predicates.target(
                        HasName.Predicates.nameMatching("setAccessible|trySetAccessible|privateLookupIn")))
                .check(classes);
        noClasses()
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.apache.kafka..")
                        .and(DescribedPredicate.not(DescribedPredicate.describe(
                                "Kafka declares public", ArchitectureTest::isPublicInKafka))))
                .check(classes);
    }

    /** Kafka marks the classes of its public interface, and that covers the classes nested in them. */
    private static boolean isPublicInKafka(JavaClass type) {
        Class<?> outermost = type.getBaseComponentType().reflect().getNestHost();
        return outermost.isAnnotationPresent(InterfaceAudience.Public.class);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> byName = classes.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));

        assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
    }

    @Test
    void theModelHoldsValuesOnlyWithNoThreadClockOrCache() {
        noClasses()
                .that(in("model"))
                // A deadline is no value, but was released in the model's package, and a package has one jar.
                .and()
                .doNotHaveFullyQualifiedName("org.anonvote.model.Deadline")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(util\\.concurrent\\..*|lang\\.(ref\\..*|Thread.*|Runtime)|time\\.(Clock|Instant))")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(classes);
        fields().that().areDeclaredInClassesThat(in("model")).should().beFinal().check(classes);
        noFields()
                .that()
                .areDeclaredInClassesThat(in("model"))
                .and()
                .areStatic()
                .should()
                .haveRawType(JavaClass.Predicates.assignableTo(Map.class))
                .check(classes);
    }

    @Test
    void onlyServicesKnowQuarkusButForTheirSharedStartUp() {
        noClasses()
                .that()
                .doNotHaveFullyQualifiedName("org.anonvote.http.StartUp")
                .and()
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
                .that(DescribedPredicate.not(in("aggregator", "benchmarks")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.postgresql..")
                .check(classes);
    }

    /** Between single packages, and between the trees of packages at each depth. */
    @Test
    void packagesFormNoCycleAtAnyDepth() {
        slices().matching("org.anonvote.(**)").should().beFreeOfCycles().check(classes);
        int deepest = classes.stream()
                .mapToInt(type -> type.getPackageName().split("\\.").length - 2)
                .max()
                .orElseThrow();
        for (int depth = 1; depth <= deepest; depth++) {
            slices().matching("org.anonvote" + ".(*)".repeat(depth) + "..")
                    .should()
                    .beFreeOfCycles()
                    .check(classes);
        }
    }

    @Test
    void noPackageIsInTwoModules() {
        Map<String, List<String>> modulesByPackage = new HashMap<>();
        for (String module : MAY_USE.keySet()) {
            classes.that(in(name(module))).stream()
                    .map(JavaClass::getPackageName)
                    .distinct()
                    .forEach(name -> modulesByPackage
                            .computeIfAbsent(name, first -> new ArrayList<>())
                            .add(module));
        }

        assertThat(modulesByPackage)
                .isNotEmpty()
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void theLibraryExportsItsInternalPackagesOnlyToItsOwnModules() throws IOException {
        Set<String> open = new TreeSet<>();
        for (String module : List.of("libs/model", "libs/proof", "libs/solver")) {
            byte[] declaration =
                    Files.readAllBytes(CHECKOUT.resolve(module).resolve("target/classes/module-info.class"));
            for (ModuleDescriptor.Exports export :
                    ModuleDescriptor.read(ByteBuffer.wrap(declaration)).exports()) {
                assertThat(export.targets()).allMatch(target -> target.startsWith("org.anonvote."));
                if (!export.isQualified()) {
                    open.add(export.source());
                }
            }
        }

        assertThat(open)
                .containsExactly(
                        "org.anonvote.model",
                        "org.anonvote.model.proof",
                        "org.anonvote.model.size",
                        "org.anonvote.solver");
    }

    private static String name(String module) {
        return Path.of(module).getFileName().toString();
    }

    /** By where a class was compiled to, since a package's name does not always tell its module. */
    private static DescribedPredicate<JavaClass> in(String... modules) {
        return DescribedPredicate.describe(
                "are in " + String.join(" or ", modules),
                type -> type.getBaseComponentType()
                        .getSource()
                        .filter(source -> Arrays.stream(modules)
                                .anyMatch(module -> source.getUri().toString().contains("/" + module + "/target/")))
                        .isPresent());
    }
}
