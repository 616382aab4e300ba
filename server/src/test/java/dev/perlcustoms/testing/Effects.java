package dev.perlcustoms.testing;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells what a statement does, in the notation of {@link Scenario}. */
public final class Effects {
  /** Stands for what is not known. */
  public static final String MORE = "...";

  private Effects() {}

  /** Its certain imports, its removals and, if it is not complete, {@link #MORE}. */
  public static List<String> of(ImportStatement statement) {
    return of(statement, List.of());
  }

  /** The same, with the definition of each name that has one in {@code expected}. */
  public static List<String> of(ImportStatement statement, List<String> expected) {
    List<String> words = new ArrayList<>();
    for (Import each : statement.imports()) {
      if (each.symbol().certain()) {
        words.add(defined(name(statement, each), each.symbol().definition(), expected));
      }
    }
    statement.removed().forEach(name -> words.add("-" + name));
    if (!statement.complete()) {
      words.add(MORE);
    }
    return words;
  }

  private static String name(ImportStatement statement, Import imported) {
    String name = imported.symbol().name();
    String packageName = imported.symbol().packageName();
    if (imported.isLexical()) {
      return "my:" + name;
    }
    return packageName.equals(statement.packageName())
        ? name
        : name.replaceFirst("\\w", packageName + "::$0");
  }

  /**
   * A name, with its definition as {@code name=Package::sub} or {@code name@line} if expected so.
   */
  public static String defined(
      String name, @Nullable Definition definition, List<String> expected) {
    if (expected.stream().anyMatch(word -> word.startsWith(name + "="))) {
      return name
          + "="
          + (definition == null ? "" : definition.packageName() + "::" + definition.name());
    } else if (expected.stream().anyMatch(word -> word.startsWith(name + "@"))) {
      return name
          + "@"
          + (definition == null || definition.span() == null ? "" : definition.span().line());
    }
    return name;
  }

  /** A word without the definition that may follow it. */
  public static String nameIn(String word) {
    return word.replaceFirst("(?<=\\w)[=@].*", "");
  }
}
