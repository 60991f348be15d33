package org.riskset.it;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules on the classes of the installation. */
class ArchitectureIT {
    private static JavaClasses product;

    @BeforeAll
    static void readClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .importLocations(DescriptorsIT.modules().stream()
                        .map(module -> Location.of(module.location().orElseThrow()))
                        .toList());
    }

    @Test
    void spiDependsOnNothing() {
        classes()
                .that()
                .resideInAPackage("org.riskset.spi..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.riskset.spi..", "java..", "org.jspecify..")
                .check(product);
    }

    @Test
    void nothingDependsOnAPlugin() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.riskset.plugin..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.riskset.plugin..")
                .check(product);
        slices().matching("org.riskset.plugin.(*)..")
                .should()
                .notDependOnEachOther()
                .check(product);
    }

    @Test
    void packagesBelowTheApisFormNoCycle() {
        // Compiled templates belong to the package that renders them.
        slices().matching("org.riskset.(*).(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("..generated"), alwaysTrue())
                .check(product);
    }

    /** A module's top package is its API, which calls the packages below it and lends them its types. */
    @Test
    void modulesFormNoCycle() {
        slices().matching("org.riskset.(*)..").should().beFreeOfCycles().check(product);
    }

    @ParameterizedTest
    @CsvSource({
        "smile, plugin.cart",
        "com.google.ortools, search plugin.profile plugin.optimal",
        "org.duckdb, panel simulation",
        "com.google.inject, pipeline",
        "com.fasterxml.jackson, study report",
        "picocli, cli"
    })
    void libraryStaysInItsOwnModules(String library, String owners) {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        owners.replaceAll("\\S+", "org.riskset.$0..").split(" ", -1))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(product);
    }

    /** The two named Pool were both released, and only forward. */
    @Test
    void eachNameMeansOneClass() {
        assertThat(product.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                        .filter(type -> !type.isAnnotatedWith(Deprecated.class))
                        .map(JavaClass::getSimpleName))
                .hasSizeGreaterThan(300)
                .doesNotHaveDuplicates();
    }

    @Test
    void libraryCodeNeverPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.riskset.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "setProperty", String.class, String.class)
                .check(product);
    }

    @Test
    void onlyTheLoadingOfANativeLibraryIsGlobalState() {
        fields().that()
                .areStatic()
                .and()
                .areNotDeclaredIn("org.riskset.search.OrTools")
                .should()
                .beFinal()
                .check(product);
    }

    @Test
    void onlyTheReaderOfDatabasesOpensAConnection() {
        // DuckDB's own driver, which is embedded, is called by its class and not through these.
        noClasses()
                .that()
                .resideOutsideOfPackage("org.riskset.panel.jdbc")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\.Driver(Manager)?|javax\\.sql\\..*|org\\.(postgresql|sqlite)\\..*")
                .check(product);
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.net\\.(http\\..*|.*Socket|.*URLConnection)|java\\.nio\\.channels\\..*SocketChannel")
                .check(product);
    }
}
