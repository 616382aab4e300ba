package dev.perlcustoms.lint.rules.dependency;

/** The rules of this package. */
public final class DependencyRules {
  /** In the order in which they run and are documented. */
  public static final ImmutableList<Rule> ALL =
      ImmutableList.of(new UndeclaredDependency(), new TestOnlyDependency(), new OutdatedDependency(), new NonCoreDependency(), new UnusedDependency(), new UnreadableManifest());

  private DependencyRules() {}
}
