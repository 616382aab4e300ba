package dev.perlcustoms.lint.rules.dependency;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.lint.Rule;

/** The rules of this package. */
public final class DependencyRules {
  /** In the order in which they run and are documented. */
  public static final ImmutableList<Rule> ALL =
      ImmutableList.of(
          new UnusedModule(),
          new UndeclaredDependency(),
          new TestOnlyDependency(),
          new OutdatedDependency(),
          new NonCoreDependency(),
          new UnusedDependency(),
          new UnreadableManifest());

  private DependencyRules() {}
}
