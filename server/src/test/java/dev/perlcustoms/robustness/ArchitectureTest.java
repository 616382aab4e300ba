package dev.perlcustoms.robustness;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may depend only on those before it. */
  private static final ImmutableList<String> LAYERS =
      ImmutableList.of(
          "grammar",
          "source",
          "facts",
          "usage",
          "eval",
          "exporter",
          "manifest",
          "workspace",
          "config",
          "project",
          "semantics",
          "deps",
          "edit",
          "lint",
          "cache",
          "ide",
          "evolve",
          "lsp",
          "cli");

  /** All the code that evaluated Perl can reach, short of asking the host. */
  private static final String[] EVALUATOR =
      packages(List.of("grammar", "source", "facts", "eval", "exporter"));

  private static final ImmutableSet<String> WAYS_OUT =
      ImmutableSet.of(
          "java.lang.ClassLoader",
          "java.lang.Process",
          "java.lang.ProcessBuilder",
          "java.lang.ProcessHandle",
          "java.lang.Runtime",
          "java.util.Formatter",
          "java.util.Scanner",
          "java.util.ServiceLoader");

  private static final JavaClasses PRODUCT = importProduct();

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
  }

  @Test
  void layersDependOnlyOnThoseBelow() {
    for (int top = 1; top < LAYERS.size(); top++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, top)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(top, top + 1)))
          .check(PRODUCT);
    }
  }

  @Test
  void noPackagesDependOnEachOther() {
    SlicesRuleDefinition.slices()
        .matching("dev.perlcustoms.(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesOfTheServerShareAName() {
    assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void packagesStaySmall() {
    Map<String, Long> sizes =
        topLevelClasses()
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    sizes.remove("dev.perlcustoms.lint.rules");
    assertThat(Maps.filterValues(sizes, size -> size > 28)).isEmpty();
  }

  private static Stream<JavaClass> topLevelClasses() {
    return PRODUCT.stream()
        .filter(
            each ->
                each.isTopLevelClass()
                    && !each.getPackageName().endsWith("grammar")
                    && !each.getSimpleName().equals("package-info"));
  }

  @Test
  void onlyTheAdapterKnowsTheProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.perlcustoms.lsp..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(PRODUCT);
  }

  @Test
  void theEvaluatorUsesNoFilesProcessesOrNetwork() {
    DescribedPredicate<JavaClass> outside =
        resideInAnyPackage(
                "java.io..",
                "java.net..",
                "java.nio.channels..",
                "java.nio.file..",
                "java.lang.reflect..",
                "javax..",
                "sun..",
                "com.google.common.io..")
            .and(
                DescribedPredicate.not(
                    JavaClass.Predicates.belongToAnyOf(Path.class, InvalidPathException.class)))
            .or(
                DescribedPredicate.describe(
                    "are a way out", it -> WAYS_OUT.contains(it.getName())));
    noClasses()
        .that()
        .resideInAnyPackage(EVALUATOR)
        .should()
        .dependOnClassesThat(outside)
        .orShould()
        .accessTargetWhere(
            DescribedPredicate.describe("looks outside", ArchitectureTest::looksOutside))
        .check(PRODUCT);
  }

  /** The members with effects, of classes that are otherwise harmless. */
  private static boolean looksOutside(JavaAccess<?> access) {
    String member = access.getName();
    return switch (access.getTargetOwner().getName()) {
      case "java.lang.System" -> !member.matches("identityHashCode|arraycopy");
      case "java.lang.Class" -> member.matches("forName|getResource.*");
      case "java.nio.file.Path" -> member.matches("to(File|RealPath|Uri)|getFileSystem|register");
      default -> false;
    };
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "dev.perlcustoms." + layer + "..").toArray(String[]::new);
  }

  private static JavaClasses importProduct() {
    // The rules go by names alone, and reading the JDK's classes would take most of the time.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
        .importPackages("dev.perlcustoms");
  }
}
