package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.usage.Usage;
import java.util.function.Consumer;

final class UnknownMethod extends Rule {
  UnknownMethod() {
    super(
        "unknown-method",
        Severity.WARNING,
        """
        A method is called that the class does not have.

        Perl dies with "Can't locate object method" when the call is reached.

        ```perl
        my $cart = Shop::Cart->new;
        $cart->ad_item($book);    # add_item
        ```

        The class is known of a class's name, of a method's first argument, and of a variable or chain
        that comes from a constructor, `bless`, an attribute's `isa` or default, or a method that
        plainly returns an object. A call is not reported if the file asks `can` about the name, or if
        a subclass, a role's consumer, `AUTOLOAD` or code that we cannot follow may supply it, unless
        the name occurs nowhere else and is a slip of a method that is there. Replacing the name with a
        near one is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (Usage call : file.usages().all()) {
      if (call.isMethodCall()
          && file.resolver().isMethod(call)
          && !Namespaces.isBuiltIn(call.qualifier().replace("SUPER", ""))) {
        file.absence(file.resolver().resolve(call))
            .ifPresent(
                absent -> {
                  String lack = call.qualifier().equals("SUPER") ? "inherits no" : "has no";
                  String message =
                      "%s %s method \"%s\".".formatted(absent.searched(), lack, call.name());
                  report.accept(
                      Guesses.assuming(
                          Guesses.add(
                              finding(file.source().span(call.nameStart(), call.end()), message)
                                  .about(call.name()),
                              absent.near()),
                          file.resolver().packages().assumptionAbout(absent.searched())));
                });
      }
    }
  }
}
