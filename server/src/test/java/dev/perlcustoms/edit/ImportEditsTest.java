package dev.perlcustoms.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.LintFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportEditsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          use Shop qw(total);~tax()                  | use Shop qw(total tax);~tax()
          use Shop 1.2;~tax()                        | use Shop 1.2 qw(:DEFAULT tax);~tax()
          use Shop ();~tax()                         | use Shop qw(tax);~tax()
          use Shop qw(!greet);~tax()                 | use Shop qw(!greet);~use Shop qw(tax);~tax()
          use Carp qw/ carp /; # why~tax()           | use Carp qw/ carp /; # why~use Shop qw/ tax /;~tax()
          use Carp 'carp';~use Symbol;~tax()         | use Carp 'carp';~use Shop 'tax';~use Symbol;~tax()
          use strict;~use namespace::clean;~tax()    | use strict;~use Shop qw(tax);~use namespace::clean;~tax()
          `#!/usr/bin/perl~tax()`                    | `#!/usr/bin/perl~use Shop qw(tax);~tax()`
          use Shop ();~package A;~sub f { tax() }    | use Shop ();~package A;~use Shop qw(tax);~sub f { tax() }
          package A {~  tax();~}                     | package A {~  use Shop qw(tax);~  tax();~}
          { package A; use Shop (); }~tax()          | use Shop qw(tax);~{ package A; use Shop (); }~tax()
          """)
  void importsANameWhereTheCodeSeesIt(String before, String after) {
    String text = before.replace("~", "\r\n");
    ImportEdits edits = new LintFixture(folder, text).firstFile().importEdits();
    Edit edit = edits.add("Shop", "tax", text.indexOf("tax()"));
    assertThat(Edit.apply(text, List.of(edit))).isEqualTo(after.replace("~", "\r\n"));
  }
}
