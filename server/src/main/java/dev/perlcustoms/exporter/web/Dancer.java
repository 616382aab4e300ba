package dev.perlcustoms.exporter.web;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dancer2 and its plugins. */
final class Dancer {
  private static final String PLUGIN = "Dancer2::Plugin";
  private static final String STANDARD_DSL = "Dancer2::Core::DSL";

  /** For a plugin, the sub behind each of its keywords. */
  private static final String KEYWORDS = "Dancer2 keywords";

  private static final Pattern KEYWORD_ATTRIBUTE =
      Pattern.compile("\\bPluginKeyword(?:\\s*\\(([^)]*)\\))?");

  private static final List<String> CONFIGURATIONS =
      ModelPackage.words("config config_local environments/development environments/production");
  private static final List<String> FORMATS = ModelPackage.words("yml yaml json pl ini conf");
  private static final Pattern DSL_SETTING = Pattern.compile("(?m)^[^#\\n]*\\bdsl_class\\b");

  private Dancer() {}

  static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Dancer2", Model.patchIfInstalled(module -> module.procedure("import", Dancer::importDsl)));
    models.put(
        PLUGIN,
        module -> {
          module.inert("new app config");
          module.procedure("import", Dancer::importPlugin);
        });
  }

  private static void importDsl(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    Value unknown = Values.firstUnknown(arguments);
    if (unknown != null) {
      perl.symbols().open(into, Values.reason(unknown));
      return;
    } else if (arguments.stream().anyMatch(argument -> Values.is(argument, "dsl"))
        || configuresDsl(perl)) {
      perl.symbols().open(into, "its own DSL may have more keywords");
    }
    Value dsl = Values.str(STANDARD_DSL);
    perl.require(dsl);
    Value keywords = Values.last(perl.callMethod(dsl, "dsl_keywords", List.of(), Want.SCALAR));
    Data.forEachName(
        perl,
        into,
        Data.hash(perl, keywords).keys(perl.heap()),
        keyword -> {
          String name = keyword.text();
          if (perl.symbols().code(into, name) instanceof Undef
              && arguments.stream().noneMatch(argument -> Values.is(argument, "!" + name))) {
            export(
                perl,
                into,
                name,
                keyword(
                    perl, STANDARD_DSL, keyword, perl.inheritance().method(STANDARD_DSL, name)));
          }
        });
    export(perl, into, "import", Data.code(perl, "Dancer2", Native.inert("import")));
  }

  /** Whether a configuration file of the application names a DSL of its own. */
  private static boolean configuresDsl(Perl perl) {
    return CONFIGURATIONS.stream()
        .flatMap(name -> FORMATS.stream().map(format -> name + "." + format))
        .flatMap(path -> perl.modules().textsAbove(path).stream())
        .anyMatch(DSL_SETTING.asPredicate());
  }

  /** A keyword leads to its method, but calls it on an object that we do not have. */
  private static Value keyword(Perl perl, String home, Str name, Value method) {
    Sub sub = Values.target(method, Sub.class);
    Native body = Native.inert(name.text());
    return sub == null || sub.span() == null
        ? Data.generated(perl, home, name, body)
        : new Sub(
                perl.heap(),
                sub.name().equals(Sub.ANONYMOUS) ? home : sub.packageName(),
                sub.name().equals(Sub.ANONYMOUS) ? name.text() : sub.name(),
                sub.span(),
                null,
                body)
            .ref();
  }

  private static void export(Perl perl, String into, String name, Value code) {
    perl.imports().export(into, name, code, new Origin(name, Values.UNDEF));
  }

  private static void importPlugin(Perl perl, List<Value> arguments) {
    String from = perl.packageNamed(Values.at(arguments, 0));
    String into = perl.packageNamed(perl.caller(0));
    if (from.equals(PLUGIN)) {
      makePlugin(perl, into);
    } else if (arguments.size() > 1 || !(perl.inheritance().method(into, "app") instanceof Ref)) {
      perl.symbols().open(into, "it depends on the application that " + from + " is added to");
    } else {
      HashVar keywords = keywordsOf(perl, from);
      Data.forEachName(
          perl,
          into,
          keywords.keys(perl.heap()),
          name ->
              export(
                  perl,
                  into,
                  name.text(),
                  keyword(perl, from, name, keywords.get(perl.heap(), name))));
    }
  }

  private static HashVar keywordsOf(Perl perl, String plugin) {
    HashVar keywords = Data.copy(perl, Data.records(perl, KEYWORDS, plugin).ref());
    for (Glob glob : Methods.subs(perl, plugin)) {
      Sub sub = Values.target(glob.slot(perl.heap(), '&'), Sub.class);
      for (String name : sub == null ? List.<String>of() : markedKeywords(sub)) {
        keywords.put(perl.heap(), name, glob.slot(perl.heap(), '&'));
      }
    }
    return keywords;
  }

  /** The names that {@code sub total :PluginKeyword(sum)} asks for. */
  private static List<String> markedKeywords(Sub sub) {
    Subroutine syntax = sub.syntax();
    Block body = syntax == null ? null : syntax.body();
    Span name = sub.span();
    if (body == null
        || name == null
        || name.end() > body.start()
        || body.start() > name.file().text().length()) {
      return List.of();
    }
    Matcher attribute =
        KEYWORD_ATTRIBUTE.matcher(name.file().text()).region(name.end(), body.start());
    if (!attribute.find()) {
      return List.of();
    }
    List<String> names =
        ModelPackage.words(Strings.nullToEmpty(attribute.group(1)).replaceAll("\\W", " "));
    return names.isEmpty() ? List.of(sub.name()) : names;
  }

  private static void makePlugin(Perl perl, String plugin) {
    perl.modules().ensureModel("Moo");
    perl.callFrom(plugin, Values.str("Moo"), "import", List.of());
    perl.symbols()
        .glob(plugin, "ISA")
        .array(perl.heap())
        .assign(perl.heap(), List.of(Values.str(PLUGIN)));
    perl.symbols().open(plugin, "a Dancer2 plugin also gets the application's keywords");
    Value has = perl.symbols().code(plugin, "has");
    Map<String, Native> subs = new LinkedHashMap<>();
    subs.put(
        "has",
        Native.procedure(
            (client, arguments) -> {
              client.call(has, arguments, Want.VOID);
              addAttributeKeywords(client, plugin, arguments);
            }));
    subs.put(
        "keywords",
        Native.function((client, arguments) -> Data.records(client, KEYWORDS, plugin).ref()));
    for (String name : List.of("register", "plugin_keywords")) {
      subs.put(
          name, Native.procedure((client, arguments) -> addKeywords(client, plugin, arguments)));
    }
    ModelPackage.words(
            "register_plugin on_plugin_import register_hook plugin_hooks plugin_setting plugin_args execute_plugin_hook")
        .forEach(name -> subs.put(name, Native.inert(name)));
    subs.forEach(
        (name, body) ->
            export(perl, plugin, name, Data.generated(perl, PLUGIN, Values.str(name), body)));
  }

  /** Takes names or lists of names, each perhaps followed by its code. */
  private static void addKeywords(Perl perl, String plugin, List<Value> arguments) {
    for (Data.Item item : Data.optionList(arguments, Values.UNDEF, Sub.class::isInstance)) {
      List<Value> names =
          item.name() instanceof Ref ? Data.items(perl, item.name()) : List.of(item.name());
      Value code =
          item.options() instanceof Undef && Values.at(names, 0) instanceof Str method
              ? perl.symbols().code(plugin, method.text())
              : item.options();
      names.forEach(name -> Data.records(perl, KEYWORDS, plugin).put(perl.heap(), name, code));
    }
  }

  private static void addAttributeKeywords(Perl perl, String plugin, List<Value> arguments) {
    Value given =
        HashVar.of(perl.heap(), Values.from(arguments, 1)).get(perl.heap(), "plugin_keyword");
    if (perl.truth(given) != Truth.NO) {
      Data.oneOrMore(perl, "1".equals(Values.text(given)) ? Values.at(arguments, 0) : given)
          .forEach(
              name -> Data.records(perl, KEYWORDS, plugin).put(perl.heap(), name, Values.UNDEF));
    }
  }
}
