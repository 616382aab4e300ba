package dev.perlcustoms.exporter.objects;

import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;
import java.util.regex.Pattern;

/** What {@code has}, {@code extends}, {@code with} and the other keywords do. */
final class Keywords {
  private static final Pattern SYSTEMS =
      Pattern.compile(
          "Moo(?:se)?|Mouse|(?:Moo|Moose|Mouse|Mojo)::(?:Role|Object|Base)|Role::(?:Tiny|Tiny::With|Basic)|MooseX::Role::Parameterized");

  private Keywords() {}

  /** Defines keywords that work for whichever package calls them. */
  static void define(ModelPackage module, Dialect dialect, String keywords) {
    for (String keyword : ModelPackage.words(keywords)) {
      module.procedure(
          keyword,
          (perl, arguments) ->
              run(perl, dialect, keyword, perl.packageNamed(perl.caller(0)), arguments));
    }
  }

  /** A keyword that works for one package, whoever calls it, as those of Moo do. */
  static Value boundTo(Perl perl, String packageName, Sub keyword) {
    return withBody(
        perl,
        keyword,
        Native.procedure(
            (client, arguments) ->
                run(client, Dialect.MOO, keyword.name(), packageName, arguments)));
  }

  static Value withBody(Perl perl, Sub keyword, Native body) {
    return new Sub(
            perl.heap(),
            keyword.packageName(),
            keyword.name(),
            keyword.span(),
            keyword.syntax(),
            body)
        .ref();
  }

  static boolean isKeyword(Value code) {
    Sub sub = Values.target(code, Sub.class);
    return sub != null
        && sub.body() instanceof Native
        && SYSTEMS.matcher(sub.packageName()).matches();
  }

  static void run(Perl perl, Dialect dialect, String keyword, String home, List<Value> arguments) {
    Recipient recipient = Recipient.of(perl, home);
    String className = recipient.className();
    switch (keyword) {
      case "extends" -> extend(perl, className, arguments);
      case "with" -> Roles.compose(perl, dialect, className, arguments);
      case "has" -> Attributes.declare(perl, dialect, recipient, arguments);
      case "requires" -> Roles.require(perl, home, arguments);
      case "before", "after", "around" -> Modifiers.apply(perl, keyword, className, arguments);
      case "override", "augment" ->
          Data.forEachName(
              perl,
              className,
              List.of(Values.at(arguments, 0)),
              name -> {
                recipient.add(perl, name, Values.UNDEF);
                Modifiers.note(perl, className, name);
              });
      default -> {}
    }
    // Moo writes a constructor for a class whose parents have none.
    if (dialect == Dialect.MOO && (keyword.equals("has") || keyword.equals("extends"))) {
      ensureConstructor(perl, className);
    }
  }

  static void ensureConstructor(Perl perl, String className) {
    if (!Roles.isRole(perl, className)
        && perl.inheritance().method(className, "new") instanceof Undef) {
      Methods.generate(perl, className, List.of(new Str("new", perl.callSite())));
    }
  }

  /** The parents are named first, so that one that fails to load still counts as unseen. */
  static void extend(Perl perl, String className, List<Value> arguments) {
    List<Value> parents = arguments.stream().filter(each -> !Data.isHash(each)).toList();
    perl.symbols().glob(className, "ISA").array(perl.heap()).assign(perl.heap(), parents);
    perl.gathering(
        parents.stream().<Runnable>map(parent -> () -> Roles.load(perl, parent)).toList());
  }
}
