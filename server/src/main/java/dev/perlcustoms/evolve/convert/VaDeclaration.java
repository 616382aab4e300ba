package dev.perlcustoms.evolve.convert;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.perlcustoms.evolve.VaVersion;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Subroutine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a menu as the export definition of Exporter::VA. */
final class VaDeclaration {
  private static final String FIRST_VERSION = "v0.0";

  private final Subject subject;
  private final Menu menu;
  private final Goal goal;
  private final Set<String> tagNames;
  private final List<String> entries = new ArrayList<>();
  private @Nullable String emptyTag;

  private VaDeclaration(Subject subject, Menu menu, Goal goal) {
    this.subject = subject;
    this.menu = menu;
    this.goal = goal;
    this.tagNames = new HashSet<>(menu.tags().keySet());
  }

  static String of(Subject subject, Menu menu, Goal goal) {
    return new VaDeclaration(subject, menu, goal).write();
  }

  /** The version from which the new lists hold. */
  static VaVersion turningPoint(Subject subject, Goal goal) {
    return VaVersion.of(
        requireNonNullElse(
            goal.retireDefaults(), requireNonNullElse(subject.offered().version(), "0")));
  }

  private String write() {
    boolean retires = goal.retireDefaults() != null;
    if (retires || !goal.versionedTags().isEmpty()) {
      // Users who name no version are the oldest of all.
      entries.add("'.default_VERSION' => " + FIRST_VERSION + ",");
    }
    List<String> plain = new ArrayList<>();
    if (retires || goal.versionedTags().contains(Menu.DEFAULT)) {
      plain.add(versionedTag(Menu.DEFAULT, menu.defaults(), retires ? Set.of() : menu.defaults()));
    } else if (!menu.defaults().isEmpty()) {
      tag(":" + Menu.DEFAULT, menu.defaults());
      plain.add(":" + Menu.DEFAULT);
    }
    menu.tags()
        .forEach(
            (name, members) -> {
              if (goal.versionedTags().contains(name)) {
                versionedTag(name, members, members);
              } else {
                tag(":" + name, members);
              }
            });
    Set<String> guarded = subject.guarded();
    menu.optional().stream()
        .filter(name -> !guarded.contains(name) && !needsCallback(name))
        .forEach(plain::add);
    entries.add(PerlText.entry(".plain", plain, 1));
    for (String name : menu.names()) {
      if (guarded.contains(name)) {
        entries.add("%s => \\&%s,".formatted(PerlText.key(name), callbackName(name)));
      } else if (needsCallback(name)) {
        entries.add("%s => sub { \\&%s },".formatted(PerlText.key(name), name));
      }
    }
    // Not :normal, whose AUTOLOAD would catch every missing method of a class.
    return "use Exporter::VA qw(import VERSION);\n"
        + PerlText.block("our %EXPORT = (", entries, ");")
        + guarded.stream().map(name -> "\n\n" + callback(name)).collect(joining());
  }

  /** Returns the tag that holds the old members. */
  private String versionedTag(String name, Set<String> before, Set<String> after) {
    String old = freshTag(name + "_old");
    String current = freshTag(name + "_new");
    entries.add(
        "':%s' => [%s, '%s', %s, '%s'],"
            .formatted(name, FIRST_VERSION, old, turningPoint(subject, goal), current));
    tag(old, before);
    tag(current, after);
    return old;
  }

  /** Exporter::VA 1.3 takes a list for one of versions if its first item holds a capital F. */
  private void tag(String key, Set<String> members) {
    Set<String> ordered = new LinkedHashSet<>();
    if (!members.isEmpty()) {
      ordered.add(
          members.stream()
              .filter(name -> !name.contains("F"))
              .findFirst()
              .orElseGet(this::emptyTag));
    }
    ordered.addAll(members);
    entries.add(PerlText.entry(key, ordered, 1));
  }

  private String emptyTag() {
    if (emptyTag == null) {
      emptyTag = freshTag("nothing");
      entries.add(PerlText.entry(emptyTag, List.of(), 1));
    }
    return emptyTag;
  }

  private String freshTag(String wanted) {
    return tagNames.add(wanted) ? ":" + wanted : freshTag(wanted + "_");
  }

  /** A plain name is looked up as a glob, which constants and autoloaded subs do not have. */
  private boolean needsCallback(String name) {
    return SymbolName.of(name).sigil() == '&'
        && subject.definitionOf(name).map(Definition::syntax).map(Subroutine::body).isEmpty();
  }

  private String callbackName(String name) {
    String kind =
        switch (SymbolName.of(name).sigil()) {
          case '$' -> "scalar_";
          case '@' -> "array_";
          case '%' -> "hash_";
          default -> "";
        };
    return "_export_" + kind + SymbolName.of(name).identifier();
  }

  /** A skeleton that, until it is filled in, does what {@code @EXPORT_FAIL} did. */
  private String callback(String name) {
    List<String> body =
        new ArrayList<>(List.of("my ($definition, $caller, $version, $symbol, $arguments) = @_;"));
    String death = "die '%s is not implemented on this architecture'".formatted(name);
    if (subject
        .method("export_fail")
        .filter(own -> !own.packageName().equals("Exporter"))
        .isPresent()) {
      body.add("# Move here what export_fail does for " + name + ".");
      body.add(death + "\n" + PerlText.INDENT + "if __PACKAGE__->export_fail('" + name + "');");
      body.add(
          "return \\%c%s::%s;"
              .formatted(
                  SymbolName.of(name).sigil(), subject.name(), SymbolName.of(name).identifier()));
    } else {
      body.add("# Return a reference to export it.");
      body.add(death + ";");
    }
    return PerlText.block("sub " + callbackName(name) + " {", body, "}");
  }
}
