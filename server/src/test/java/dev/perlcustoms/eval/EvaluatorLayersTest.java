package dev.perlcustoms.eval;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.google.common.collect.ImmutableList;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class EvaluatorLayersTest {
  /** Each may depend only on those before it. */
  private static final ImmutableList<String> LAYERS =
      ImmutableList.of(
          "value",
          "host",
          "spi",
          "state",
          "unknown",
          "exec",
          "builtins",
          "imports",
          "load",
          "inspect");

  private static final JavaClasses EVALUATOR = importEvaluator();

  @Test
  void everyClassIsInALayer() {
    classes()
        .that()
        .resideInAPackage("..eval..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packages(0, LAYERS.size()))
        .check(EVALUATOR);
  }

  @Test
  void layersDependOnlyOnThoseBelow() {
    for (int top = 1; top < LAYERS.size(); top++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, top))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(top, top + 1))
          .check(EVALUATOR);
    }
  }

  @Test
  void modelsSeeNothingAboveTheirInterface() {
    noClasses()
        .that()
        .resideInAPackage("dev.perlcustoms.exporter..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.indexOf("spi") + 1, LAYERS.size()))
        .check(EVALUATOR);
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(layer -> "dev.perlcustoms.eval." + layer + "..")
        .toArray(String[]::new);
  }

  private static JavaClasses importEvaluator() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
        .importPackages("dev.perlcustoms.eval", "dev.perlcustoms.exporter");
  }
}
