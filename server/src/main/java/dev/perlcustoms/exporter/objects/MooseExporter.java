package dev.perlcustoms.exporter.objects;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.subexporter.Setup;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moose::Exporter and Mouse::Exporter. */
public final class MooseExporter {
  private static final ImmutableSet<String> OPTIONS =
      ImmutableSet.of("-traits", "-metaclass", "-meta_name");

  private final Perl perl;
  private final Heap heap;
  private final String framework;

  /** The package itself, and those that it names under {@code also}, at any depth. */
  private final Set<String> sources = new LinkedHashSet<>();

  private final HashVar exports;

  private MooseExporter(Perl perl, String framework) {
    this.perl = perl;
    this.heap = perl.heap();
    this.framework = framework;

    this.exports = new HashVar(heap);
  }

  public static void register(ImmutableMap.Builder<String, Model> models) {
    for (String framework : List.of("Moose::Exporter", "Mouse::Exporter")) {
      models.put(
          framework,
          module -> {
            module.procedure("import", (perl, arguments) -> {});
            module.sub(
                "build_import_methods",
                (perl, arguments) -> build(perl, framework, Values.from(arguments, 1), null));
            module.sub(
                "setup_import_methods",
                (perl, arguments) ->
                    build(
                        perl, framework, Values.from(arguments, 1), List.of("import", "unimport")));
          });
    }
  }

  /**
   * Sets up a modelled module, such as Moose itself, to export these subs and those of {@code
   * also}.
   */
  static void setUp(ModelPackage module, String framework, String names, String also) {
    Perl perl = module.perl();
    perl.modules().ensureModel(framework);
    List<Value> specification =
        List.of(
            Values.str("exporting_package"),
            Values.str(module.name()),
            Values.str("also"),
            Data.array(perl, Values.strings(ModelPackage.words(also))),
            Values.str("as_is"),
            Data.array(perl, Values.strings(ModelPackage.words(names))));
    List<Value> unused = build(perl, framework, specification, List.of("import", "unimport"));
  }

  private static List<Value> build(
      Perl perl, String framework, List<Value> arguments, @Nullable List<String> toInstall) {
    Heap heap = perl.heap();
    HashVar given = HashVar.of(heap, arguments);
    String from =
        perl.packageNamed(
            given.get(heap, "exporting_package") instanceof Str named ? named : perl.caller(0));
    Data.records(perl, framework, from)
        .assign(
            heap, Values.prepend(Values.str("<set up>"), Values.prepend(Values.TRUE, arguments)));
    MooseExporter builder = new MooseExporter(perl, framework);
    builder.gather(from);
    HashVar groups =
        Data.copy(perl, given.get(heap, "groups") instanceof Ref own ? own : Values.UNDEF);
    if (groups.get(heap, "default") instanceof Undef) {
      groups.put(heap, "default", Data.array(perl, List.of(Values.str(":all"))));
    }
    Setup setup =
        Setup.of(
            perl,
            framework,
            Data.hashOf(perl, Map.of("exports", builder.exports.ref(), "groups", groups.ref())));
    List<String> sources = List.copyOf(builder.sources);
    Map<String, Value> methods =
        Map.of(
            "import",
                Data.code(
                    perl,
                    framework,
                    Native.procedure((client, list) -> importInto(client, setup, sources, list))),
            "unimport",
                Data.code(
                    perl,
                    framework,
                    Native.procedure((client, list) -> unimport(client, setup, list))));
    for (String name :
        toInstall != null
            ? toInstall
            : Data.items(perl, given.get(heap, "install")).stream()
                .map(each -> Data.text(perl, each))
                .toList()) {
      Value method = methods.get(name);
      if (method != null && perl.symbols().code(from, name) instanceof Undef) {
        perl.imports().export(from, name, method, new Origin(name, Values.UNDEF));
      }
    }
    return List.of(
        requireNonNull(methods.get("import")),
        requireNonNull(methods.get("unimport")),
        // The roles that a generated init_meta would apply are applied by the import.
        Data.code(
            perl,
            framework,
            Native.function(
                (client, list) ->
                    Metaclasses.of(
                        client,
                        HashVar.of(client.heap(), Values.from(list, 1))
                            .get(client.heap(), "for_class")))));
  }

  private void gather(String source) {
    if (!sources.add(source)) {
      return;
    }
    HashVar specification = Data.records(perl, framework, source);
    if (specification.pair(heap, "<set up>") == null) {
      exports.open(heap, "we cannot see what " + source + " exports");
    }
    for (String kind : List.of("with_meta", "with_caller", "as_is", "trait_aliases")) {
      for (Value entry : Data.items(perl, specification.get(heap, kind))) {
        add(source, kind, entry);
      }
    }
    for (Value also : Data.oneOrMore(perl, specification.get(heap, "also"))) {
      if (also instanceof Str other) {
        perl.modules().ensureModel(other.text());
        gather(other.text());
      } else {
        exports.open(heap, Values.reason(also));
      }
    }
  }

  private void add(String source, String kind, Value entry) {
    Sub given = Values.target(entry, Sub.class);
    Value written =
        given != null
            ? Values.str(given.name())
            : entry instanceof Ref ? Values.at(Data.items(perl, entry), 1) : entry;
    if (!(written instanceof Str full)) {
      exports.open(heap, Values.reason(written));
      return;
    }
    int split = full.text().lastIndexOf("::");
    Str name = Values.piece(full, full.text(), split < 0 ? 0 : split + 2, full.text().length());
    String home = split < 0 ? source : full.text().substring(0, split);
    perl.modules().ensureModel(home);
    Value code =
        given != null
            ? entry
            : kind.equals("trait_aliases")
                ? Data.generated(perl, source, name, Native.inert(name.text()))
                : perl.inheritance().ownSub(home, name.text());
    // Moose passes over a sub that is not there yet; Mouse exports it all the same.
    if ((code instanceof Undef && framework.startsWith("Moose"))
        || exports.pair(heap, name.text()) != null) {
      return;
    }
    Value sub = code instanceof Ref ? code : perl.symbols().codeReference(home, name.text());
    Value exported =
        kind.startsWith("with_") && sub instanceof Ref ref && ref.target() instanceof Sub real
            ? curried(real, kind.equals("with_meta"))
            : sub;
    exports.put(
        heap, name, Data.code(perl, framework, Native.function((client, arguments) -> exported)));
  }

  /** The same sub, but given its caller's name or metaclass first. */
  private Value curried(Sub sub, boolean meta) {
    return new Sub(
            heap,
            sub.packageName(),
            sub.name(),
            sub.span(),
            sub.syntax(),
            (Native)
                (client, arguments) -> {
                  Value first = meta ? Metaclasses.of(client, client.caller(0)) : client.caller(0);
                  return client.call(sub.ref(), Values.prepend(first, arguments), client.want());
                })
        .ref();
  }

  private static void importInto(
      Perl perl, Setup setup, List<String> sources, List<Value> arguments) {
    Value special = Data.isHash(Values.at(arguments, 1)) ? arguments.get(1) : Values.UNDEF;
    String into = setup.target(perl, special);
    List<Value> list = new ArrayList<>();
    HashVar options = new HashVar(perl.heap());
    Iterator<Value> given = Values.from(arguments, special instanceof Undef ? 1 : 2).iterator();
    while (given.hasNext()) {
      Value item = given.next();
      if (item instanceof Str word && OPTIONS.contains(word.text()) && given.hasNext()) {
        options.put(perl.heap(), word, given.next());
      } else {
        list.add(item);
      }
    }
    initialize(perl, setup.name(), sources, into, options);
    // What a class imported for itself before, such as blessed, is its own to keep.
    for (HashVar.Pair export : setup.table(perl, "exports").pairs(perl.heap())) {
      if (perl.symbols().code(into, export.key().text()) instanceof Ref ref
          && ref.target() instanceof Sub present
          && isBorrowed(present)) {
        Data.records(perl, "imported before", into).put(perl.heap(), export.key(), Values.TRUE);
      }
    }
    setup.export(perl, sources.get(0), into, special, list);
  }

  /** Has each source make the class what it needs: by {@code init_meta}, and by its roles. */
  private static void initialize(
      Perl perl, String framework, List<String> sources, String into, HashVar options) {
    Heap heap = perl.heap();
    List<Value> arguments =
        List.of(
            Values.str("for_class"), Values.str(into),
            Values.str("metaclass"), options.get(heap, "-metaclass"),
            Values.str("meta_name"),
                options.pair(heap, "-meta_name") == null
                    ? Values.str("meta")
                    : options.get(heap, "-meta_name"));
    for (String source : sources) {
      if (perl.inheritance().method(source, "init_meta") instanceof Ref) {
        perl.callMethod(Values.str(source), "init_meta", arguments, Want.VOID);
      }
    }
    sources.forEach(source -> applyRoles(perl, framework, source, into));
    Traits.applyToClass(perl, into, options.get(heap, "-traits"));
  }

  private static void applyRoles(Perl perl, String framework, String source, String className) {
    HashVar specification = Data.records(perl, framework, source);
    Traits.applyMetaroles(perl, className, specification);
    if (!Roles.isRole(perl, className)) {
      // They belong to a parent that is made for the purpose, and so are no imports.
      Roles.composeIntoBase(perl, className, specification.get(perl.heap(), "base_class_roles"));
    }
  }

  /** Removes the subs that are still the exported ones. Mouse leaves those of other packages. */
  private static void unimport(Perl perl, Setup setup, List<Value> arguments) {
    String into = setup.target(perl, Values.at(arguments, 1));
    for (HashVar.Pair export : setup.table(perl, "exports").pairs(perl.heap())) {
      Sub exported =
          Values.target(Values.last(perl.call(export.value(), List.of(), Want.SCALAR)), Sub.class);
      Sub present = Values.target(perl.symbols().code(into, export.key().text()), Sub.class);
      if (exported != null
          && present != null
          && exported.isSame(present)
          && (!isBorrowed(exported)
              || (setup.name().startsWith("Moose")
                  && Data.records(perl, "imported before", into)
                          .pair(perl.heap(), export.key().text())
                      == null))) {
        perl.symbols().removeSub(perl.symbols().glob(into, export.key().text()));
      }
    }
  }

  private static boolean isBorrowed(Sub sub) {
    return sub.packageName().equals("Carp") || sub.packageName().equals("Scalar::Util");
  }
}
