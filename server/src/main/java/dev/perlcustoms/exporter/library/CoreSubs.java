package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.facts.Problem;
import java.util.List;
import java.util.OptionalInt;

/** The subs that are built into perl itself. */
public final class CoreSubs {

  private CoreSubs() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        Model.CORE,
        core -> {
          ModelPackage universal = core.sibling("UNIVERSAL");
          universal.function("can", CoreSubs::can);
          universal.function("isa", CoreSubs::isa);
          universal.function("DOES", CoreSubs::isa);
          universal.function("VERSION", CoreSubs::version);
          core.sibling("utf8")
              .inert(
                  "encode decode upgrade downgrade is_utf8 valid native_to_unicode unicode_to_native");
          core.sibling("Internals")
              .inert("SvREADONLY SvREFCNT hv_clear_placeholders V getcwd stack_refcounted");
          core.sibling("re").inert("is_regexp regname regnames regnames_count regexp_pattern");
          core.sibling("PerlIO").inert("get_layers");
          ModelPackage mro = core.sibling("mro");
          mro.inert(
              "get_mro method_changed_in get_pkg_gen get_isarev invalidate_all_caches invalidate_all_method_caches is_universal bootstrap");
          mro.procedure(
              "set_mro",
              (perl, arguments) ->
                  setOrder(perl, Values.at(arguments, 0), Values.at(arguments, 1)));
          mro.function(
              "get_linear_isa",
              (perl, arguments) ->
                  Values.at(arguments, 0) instanceof Str name
                      ? Data.array(
                          perl,
                          arguments.size() == 1
                              ? perl.inheritance().lineage(name.text())
                              : Joins.blur(
                                  perl.inheritance().lineage(name.text()),
                                  "it depends on a method order"))
                      : Values.vague(Values.at(arguments, 0)));
          defineVersion(core.sibling("version"));
          BuiltinPragma.define(core.sibling("builtin"));
        });
    models.put("builtin", module -> {});
  }

  /** Does {@code mro::set_mro}. */
  public static void setOrder(Perl perl, Value className, Value order) {
    if (className instanceof Str name) {
      perl.inheritance().setC3(name.text(), Values.is(order, "c3"));
    }
  }

  private static Value can(Perl perl, List<Value> arguments) {
    Value invocant = Values.at(arguments, 0);
    String className = perl.classOf(invocant);
    if (className == null || !(Values.at(arguments, 1) instanceof Str name)) {
      Value unknown = Values.firstUnknown(arguments);
      return unknown == null ? Values.UNDEF : Values.vague(unknown);
    }
    perl.modules().ensureModel(className);
    Value code = perl.inheritance().method(className, name.text());
    return code instanceof Undef && isUnseen(perl, className) ? whetherLoaded(className) : code;
  }

  private static Value isa(Perl perl, List<Value> arguments) {
    Value invocant = Values.at(arguments, 0);
    Value unknown = Values.firstUnknown(arguments);
    String className = perl.classOf(invocant);
    String ancestor = Values.text(Values.at(arguments, 1));
    if (unknown != null || ancestor == null) {
      return Values.vague(unknown != null ? unknown : invocant);
    }
    if (invocant instanceof Ref ref && ref.target().type().equals(ancestor)) {
      return Values.TRUE;
    } else if (className == null) {
      return Values.FALSE;
    }
    if (ancestor.equals("UNIVERSAL")) {
      return invocant instanceof Ref || !isUnseen(perl, className)
          ? Values.TRUE
          : whetherLoaded(className);
    }
    return invocant instanceof Str && !className.equals(ancestor) && isUnseen(perl, className)
        ? whetherLoaded(className)
        : perl.inheritance().isa(className, ancestor);
  }

  /** Whether a class may have been loaded by code other than that which we evaluate. */
  private static boolean isUnseen(Perl perl, String className) {
    return !className.equals("main") && !perl.symbols().exists(className);
  }

  private static Value whetherLoaded(String className) {
    return new Unknown("it depends on whether " + className + " is loaded");
  }

  private static Value version(Perl perl, List<Value> arguments) {
    String className = perl.classOf(Values.at(arguments, 0));
    if (className == null) {
      return Values.vague(Values.at(arguments, 0));
    }
    Value have = unwrap(perl, perl.symbols().scalar(className, "VERSION"));
    Value wanted = unwrap(perl, Values.at(arguments, 1));
    Stash.Traits traits = perl.symbols().stash(className).traits();
    if (have instanceof Undef
        && (traits.anything() != null
            || traits.library() != null
            || traits.declaration() == null
            || perl.symbols().stash(className).whyOpen() != null)) {
      have = new Unknown("we cannot see the version of " + className);
    }
    OptionalInt order = Versions.compare(have, wanted);
    if (arguments.size() < 2) {
      return have instanceof VString dotted ? Values.str(dotted.literal()) : have;
    } else if ((have instanceof Undef && Values.isKnown(wanted)) || order.orElse(0) < 0) {
      String has =
          have instanceof Undef
              ? " has no $VERSION, so it cannot be "
              : " is only version " + Versions.text(have) + ", not ";
      throw Advice.refuse(
          perl,
          List.of(
              perl.imports()
                  .error(
                      Problem.Kind.VERSION_TOO_LOW,
                      Values.at(arguments, 1),
                      className,
                      className
                          + has
                          + Versions.text(wanted)
                          + " or later. Upgrade it, or ask for less.",
                      List.of())));
    } else if (order.isEmpty()) {
      perl.branches().mayDie("it depends on the version of " + className);
    }
    return have;
  }

  /** A version object is a blessed scalar that holds what it was made from. */
  private static Value unwrap(Perl perl, Value version) {
    return version instanceof Ref ref
            && ref.target() instanceof ScalarVar held
            && "version".equals(perl.heap().blessing(held))
        ? held.get(perl.heap())
        : version;
  }

  private static void defineVersion(ModelPackage version) {
    version.function("_VERSION", CoreSubs::version);
    for (String maker : List.of("new", "parse", "declare", "qv")) {
      version.function(
          maker,
          (perl, arguments) -> {
            Value given = unwrap(perl, Values.last(arguments));
            boolean dotted =
                (maker.equals("declare") || maker.equals("qv"))
                    && given instanceof Str text
                    && !text.text().startsWith("v");
            return perl.heap()
                .bless(
                    new ScalarVar(
                        perl.heap(), dotted ? Values.str("v" + Values.text(given)) : given),
                    "version");
          });
    }
    version.inert(
        "(( (\"\" (bool (cmp (<=> numify normal stringify is_alpha is_qv vcmp noop boolean tuple to_decimal to_dotted_decimal from_tuple");
  }
}
