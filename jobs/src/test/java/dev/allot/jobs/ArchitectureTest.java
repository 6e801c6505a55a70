package dev.allot.jobs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.format.StoredResult;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The package rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.allot");

  private static final List<String> CORE =
      List.of(
          "util",
          "model",
          "certify",
          "plan",
          "presolve",
          "pricing",
          "network",
          "lp",
          "decompose",
          "lots",
          "solve");

  private static final List<String> JOBS =
      List.of(
          "base",
          "spec",
          "spark",
          "table",
          "source",
          "format",
          "verify",
          "block",
          "exchange",
          "distributed",
          "report",
          "sink",
          "linked",
          "command",
          "cli");

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.allot.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    List<String> layers =
        Stream.concat(
                CORE.stream().map(name -> "dev.allot.core.internal." + name + ".."),
                JOBS.stream().map(name -> "dev.allot.jobs.internal." + name + ".."))
            .toList();
    noClasses()
        .that(resideInAPackage("..internal.."))
        .should()
        .resideOutsideOfPackages(layers.toArray(String[]::new))
        .check(SOURCE);
    for (int layer = 1; layer < layers.size(); layer++) {
      noClasses()
          .that(resideInAPackage(layers.get(layer - 1)))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(layers.subList(layer, layers.size()).toArray(String[]::new)))
          .check(SOURCE);
    }
  }

  /** A check that shared code with the solver would share its faults. */
  @Test
  void verifyUsesOnlyTheReadersAndTheResultsLayout() {
    String[] allowed =
        Stream.of("verify", "base", "spec", "spark", "table", "source")
            .map(name -> "dev.allot.jobs.internal." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that(resideInAPackage("dev.allot.jobs.internal.verify.."))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.allot..")
                .and(not(resideInAnyPackage(allowed)))
                .and(not(belongToAnyOf(StoredResult.class, ResultTable.class, EarlierPlan.class)))
                .or(resideInAnyPackage("..table.packed..", "..table.formula..")))
        .check(SOURCE);
  }

  @Test
  void sparksInternalsStandInOnePackage() {
    noClasses()
        .that(not(resideInAPackage("dev.allot.jobs.internal.source.catalyst")))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                "org.apache.spark.sql.catalyst..",
                "org.apache.spark.sql.execution..",
                "org.apache.spark.sql.internal..",
                "org.apache.spark.unsafe.."))
        .check(SOURCE);
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(
            SOURCE.stream()
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.isEmpty() && !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void noPackageIsAHeap() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThan(30));
  }
}
