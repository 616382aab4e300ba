package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a menu for Exporter, Exporter::Tiny and Sub::Exporter. */
final class Declarations {
  private Declarations() {}

  /** The lists of Exporter and Exporter::Tiny, declared with {@code our}. */
  static String lists(Menu menu, Target target) {
    List<String> statements = new ArrayList<>();
    List<String> tags = entries(menu.tags(), 1);
    if (!menu.defaults().isEmpty()) {
      statements.add(PerlText.words("our @EXPORT = ", menu.defaults(), ";", 0));
      if (target == Target.TINY) {
        tags.add(Menu.DEFAULT + " => \\@EXPORT,");
      }
    }
    if (!menu.optional().isEmpty()) {
      statements.add(PerlText.words("our @EXPORT_OK = ", menu.optional(), ";", 0));
    }
    if (!tags.isEmpty()) {
      statements.add(PerlText.block("our %EXPORT_TAGS = (", tags, ");"));
    }
    return String.join("\n", statements);
  }

  /** The same for lists that exist already, and may be read-only or declared in another scope. */
  static String overridingLists(Menu menu, String module) {
    List<String> statements = new ArrayList<>();
    statements.add(PerlText.words("*" + module + "::EXPORT = [", menu.defaults(), "];", 0));
    statements.add(PerlText.words("*" + module + "::EXPORT_OK = [", menu.optional(), "];", 0));
    if (!menu.tags().isEmpty()) {
      statements.add(
          PerlText.block("*" + module + "::EXPORT_TAGS = {", entries(menu.tags(), 1), "};"));
    }
    return String.join("\n", statements);
  }

  /** Exporter::Tiny takes {@code :DEFAULT} for an option, and would silently import nothing. */
  static String defaultTag(String module, boolean mayBeReadOnly) {
    String tags = module + "::EXPORT_TAGS";
    String defaults = "\\@" + module + "::EXPORT";
    return mayBeReadOnly
        ? PerlText.block(
            "*" + tags + " = {", List.of("%" + tags + ",", "DEFAULT => " + defaults + ","), "};")
        : "$" + tags + "{DEFAULT} = " + defaults + ";";
  }

  static String subExporter(Menu menu, boolean behindOwnImport) {
    List<String> setup = new ArrayList<>();
    if (behindOwnImport) {
      setup.add("-as => '" + HandOver.INNER_IMPORT + "',");
    }
    setup.add(PerlText.entry("exports", menu.names(), 1));
    Map<String, ImmutableSet<String>> groups = new LinkedHashMap<>();
    if (!menu.defaults().isEmpty()) {
      groups.put("default", menu.defaults());
      groups.put(Menu.DEFAULT, ImmutableSet.of(":default"));
    }
    menu.tags().forEach(groups::putIfAbsent);
    // Sub::Exporter provides this one.
    groups.remove("all", menu.names());
    if (!groups.isEmpty()) {
      setup.add(PerlText.block("groups => {", entries(groups, 2), "},"));
    }
    return PerlText.block("use Sub::Exporter -setup => {", setup, "};");
  }

  private static List<String> entries(Map<String, ImmutableSet<String>> tags, int depth) {
    List<String> entries = new ArrayList<>();
    tags.forEach((tag, members) -> entries.add(PerlText.entry(tag, members, depth)));
    return entries;
  }
}
