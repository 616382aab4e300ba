package dev.perlcustoms.lint.rules;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.rules.dependency.DependencyRules;
import java.util.List;
import java.util.Optional;

/** Every rule there is. */
public final class Rules {
  public static final UncheckedFile UNCHECKED_FILE = new UncheckedFile();

  /** In the order in which they run and are documented. */
  public static final ImmutableList<Rule> ALL =
      ImmutableList.<Rule>builder()
          .add(
              new ModuleNotFound(),
              new ModuleCaseMismatch(),
              new UnknownExport(),
              new UnknownTag(),
              new AsOnTag(),
              new UnimportOptions(),
              new VersionTooLow(),
              new PerlTooOld(),
              new ExportRefused(),
              new ImportDies(),
              new InvalidImportSpec(),
              new NoEffectImport(),
              new CircularImport(),
              new Overwrite(),
              new MissingImport(),
              new UnknownName(),
              new UnknownMethod(),
              new ModuleNotLoaded(),
              new FileNotFound(),
              new WrongArgumentCount(),
              new DeprecatedImport(),
              new UnusedImport(),
              new DuplicateImport(),
              new UndefinedExport(),
              new UnlistedTagMember(),
              new LexicalExportList(),
              new ExportWithoutImport(),
              new ExportIntoSelf(),
              new IsaOverwritten(),
              new PackageNameMismatch(),
              new DuplicateExport(),
              new UnusedExport())
          .addAll(DependencyRules.ALL)
          .add(
              UNCHECKED_FILE,
              // Last, since it asks which comments the others needed.
              new UnusedSuppression())
          .build();

  private static final ImmutableMap<String, Rule> BY_CODE = Maps.uniqueIndex(ALL, Rule::code);

  private Rules() {}

  public static ImmutableSet<String> codes() {
    return BY_CODE.keySet();
  }

  public static Optional<Rule> withCode(String code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }

  /** Says that there is no such rule, and which may have been meant. */
  public static String describeUnknown(String code) {
    List<String> near = Spelling.nearest(code, codes());
    return near.isEmpty()
        ? "there is no rule '%s'; 'perl-customs explain' lists them".formatted(code)
        : "there is no rule '%s'; did you mean '%s'?".formatted(code, near.get(0));
  }
}
