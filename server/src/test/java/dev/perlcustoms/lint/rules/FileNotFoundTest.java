package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FileNotFoundTest extends RuleTest {
  FileNotFoundTest() {
    super("file-not-found", "module-not-found");
  }

  @Test
  void reportsWhatIsNotGuarded() {
    check(
        """
        use strict;
        require './shapes.pl';
        require 'colours.pl';
        #        ^^^^^^^^^^ file-not-found: Write "./colours.pl"
        require './gone.pl';
        #        ^^^^^^^^^ file-not-found: Cannot find
        require Absent::Module;
        #       ^^^^^^^^^^^^^^ warning module-not-found
        sub later { require Absent::Optional }
        #                   ^^^^^^^^^^^^^^^^ hint module-not-found
        eval { require Absent::Tried; require 'tried.pl' };
        require Absent::Windows if $^O eq 'MSWin32';
        do './settings.pl';
        #- shapes.pl
        1;
        #- colours.pl
        1;
        """);
  }

  @Test
  void addsTheFolder() {
    assertThat(fixedUnsafely("use strict;\ndo 'sizes.pl';\n#- sizes.pl\n1;\n"))
        .isEqualTo("use strict;\ndo './sizes.pl';\n");
  }
}
