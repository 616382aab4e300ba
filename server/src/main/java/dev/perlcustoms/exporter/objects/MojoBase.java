package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import java.util.List;

/** Mojo::Base. */
public final class MojoBase {
  private static final ImmutableList<String> FLAGS =
      ImmutableList.of("-base", "-strict", "-role", "-signatures", "-async_await");

  private static final Framework FRAMEWORK =
      new Framework() {
        @Override
        public String name() {
          return "Mojo::Base";
        }

        @Override
        public void describe(Perl perl, String packageName, Offer offer) {
          FLAGS.forEach(offer::word);
        }
      };

  private MojoBase() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Mojo::Base",
        module -> {
          module.procedure("import", MojoBase::importInto);
          module.procedure(
              "attr",
              (perl, arguments) ->
                  addAttributes(perl, Values.at(arguments, 0), Values.at(arguments, 1)));
          module.function(
              "new",
              (perl, arguments) -> {
                String className = perl.classOf(Values.at(arguments, 0));
                HashVar fields =
                    arguments.size() == 2
                        ? Data.copy(perl, arguments.get(1))
                        : HashVar.of(perl.heap(), Values.from(arguments, 1));
                return className == null
                    ? Values.vague(Values.at(arguments, 0))
                    : perl.heap().bless(fields, className);
              });
          module.inert("tap with_roles DESTROY ROLES ASYNC");
        });
    for (String utilities : List.of("Mojo::Util", "Mojo::BaseUtil")) {
      models.put(
          utilities,
          Model.patchIfInstalled(
              module -> module.procedure("monkey_patch", MojoBase::monkeyPatch)));
    }
  }

  private static void addAttributes(Perl perl, Value invocant, Value names) {
    String className = perl.classOf(invocant);
    if (className != null) {
      Methods.generate(perl, className, Data.oneOrMore(perl, names));
    }
  }

  /** Takes a class, and then names and code in turn. */
  private static void monkeyPatch(Perl perl, List<Value> arguments) {
    if (!(Values.at(arguments, 0) instanceof Str className)) {
      perl.symbols().open(perl.outermostPackage(), Values.reason(Values.at(arguments, 0)));
      return;
    }
    HashVar subs = HashVar.of(perl.heap(), Values.from(arguments, 1));
    Data.forEachName(
        perl,
        className.text(),
        subs.keys(perl.heap()),
        name -> {
          Value code = subs.get(perl.heap(), name);
          Methods.add(
              perl,
              className.text(),
              name,
              Data.isCode(code) ? code : perl.unknownSub(Values.reason(code)));
        });
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    Value from = Values.at(arguments, 0);
    String into = perl.packageNamed(perl.caller(0));
    perl.imports().servedBy(FRAMEWORK, perl.packageNamed(from));
    for (Value argument : Values.from(arguments, 1)) {
      String flag = Data.text(perl, argument);
      if (flag.equals("-base") || !flag.startsWith("-")) {
        Value parent = flag.equals("-base") ? from : argument;
        perl.symbols().glob(into, "ISA").array(perl.heap()).push(perl.heap(), List.of(parent));
        exportHas(perl, into);
        if (!(perl.inheritance().method(perl.packageNamed(parent), "new") instanceof Ref)) {
          perl.require(parent);
        }
      } else if (flag.equals("-role")) {
        exportHas(perl, into);
        perl.modules().ensureModel("Role::Tiny");
        perl.callFrom(into, Values.str("Role::Tiny"), "import", List.of());
      } else if (flag.equals("-async_await")) {
        perl.symbols().open(into, "Future::AsyncAwait adds keywords");
      } else if (!FLAGS.contains(flag)) {
        List<String> near = Spelling.nearest(flag, FLAGS);
        throw Advice.refuse(
            perl,
            List.of(
                perl.imports()
                    .error(
                        Problem.Kind.IMPORT_DIES,
                        argument,
                        flag,
                        Values.text(from)
                            + " refuses this import: Unsupported flag: "
                            + flag
                            + "."
                            + Advice.didYouMean(near),
                        near)));
      }
    }
  }

  private static void exportHas(Perl perl, String into) {
    Sub attr = Values.target(perl.symbols().code("Mojo::Base", "attr"), Sub.class);
    Native has =
        Native.procedure(
            (client, arguments) ->
                addAttributes(client, Values.str(into), Values.at(arguments, 0)));
    perl.imports()
        .export(
            into,
            "has",
            new Sub(perl.heap(), "Mojo::Base", "has", attr == null ? null : attr.span(), null, has)
                .ref(),
            new Origin("has", Values.UNDEF));
  }
}
