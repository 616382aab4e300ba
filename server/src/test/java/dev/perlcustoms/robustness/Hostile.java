package dev.perlcustoms.robustness;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import java.util.stream.IntStream;

/** Perl that would hang a careless reader or evaluator, or use up its stack or its heap. */
final class Hostile {
  private static final int MANY = 100_000;

  /** Each is valid Perl, or close to it, that takes too long or too much memory to run. */
  static final ImmutableMap<String, String> RUNAWAYS =
      ImmutableMap.<String, String>builder()
          .put("EndlessWhile", "1 while 1;")
          .put("EndlessFor", "for (;;) { }")
          .put("EndlessBegin", "BEGIN { my $i; $i++ until 0 }")
          .put("EndlessImport", "sub import { 1 while 1 }")
          .put("EndlessRedo", "{ redo }")
          .put("EndlessGoto", "AGAIN: goto AGAIN;")
          .put("EndlessTailCall", "sub f { goto &f } f();")
          .put("EndlessRetry", "until (eval { 1 while 1; 1 }) { }")
          .put("Recursion", "sub f { f() } f();")
          .put("BranchingRecursion", "sub f { eval { f() }; eval { f() } } f();")
          .put("UncertainRecursion", "sub f { f() if rand; f() if rand; f() if rand } f();")
          .put("RecursiveImport", "sub import { shift->import(@_, @_) }")
          .put("RecursiveAutoload", "sub AUTOLOAD { shift->other } __PACKAGE__->any;")
          .put("RecursiveOverload", "use overload '\"\"' => sub { \"$_[0]\" }; '' . bless [];")
          .put("RecursiveSort", "sub f { my @a = sort { f() } 1, 2 } f();")
          .put("RecursiveEval", "our $s = 'eval $s; eval $s'; eval $s;")
          .put("RecursiveBegin", "our $s = 'BEGIN { eval $s; eval $s }'; eval $s;")
          .put("RecursiveDo", "do __FILE__; do './lib/RecursiveDo.pm';")
          .put("RecursiveRequire", "delete $INC{'RecursiveRequire.pm'}; require RecursiveRequire;")
          .put("LongEvals", "my $s = '1;' x 400_000; eval $s while 1;")
          .put(
              "KeptEvals",
              "my @a; my $s = 'sub {' . '1;' x 100_000 . '}'; push @a, eval $s while 1;")
          .put("DoublingString", "my $s = 'x'; $s .= $s while 1;")
          .put("DoublingQuotes", "my $s = 'x'; $s = \"$s$s\" while 1;")
          .put("DoublingUnknown", "my $s = $ENV{X} . 'x'; $s = \"$s$s\" while 1;")
          .put("DoublingEscapes", "my $s = '.'; $s = quotemeta $s while 1;")
          .put("DoublingSubstitution", "my $s = 'xx'; $s =~ s/x/$s/g while 1;")
          .put("DoublingList", "my @a = 1; push @a, @a while 1;")
          .put("DoublingMap", "my @a = (1, 2); @a = map { @a } @a while 1;")
          .put("GrowingHash", "my (%h, $i); $h{$i++} = [] while 1;")
          .put("GrowingChain", "my $r; $r = [$r] while 1;")
          .put("KeptStrings", "my @a; push @a, \"\\x{100}\" x 1_000_000 while 1;")
          .put("KeptLists", "my @a; push @a, [1 .. 100_000] while 1;")
          .put("KeptCopies", "my @b = 1 .. 100_000; my @a; push @a, [@b] while 1;")
          .put("KeptHashes", "my %h = 1 .. 50_000; my @a; push @a, {%h} while 1;")
          .put("KeptSplits", "my $s = 'x' x 100_000; my @a; push @a, [split //, $s] while 1;")
          .put("KeptCases", "my $s = 'x' x 1_000_000; my @a; push @a, uc $s while 1;")
          .put("KeptCaptures", "my $s = 'x' x 100_000; my @a = $s =~ /(?=(.*))/g;")
          .put("ManyLoops", "1 while 1;\n".repeat(2000))
          .put("ManyUses", "use constant X => do { 1 while 1 };\n".repeat(2000))
          .put("ManyConditions", numbered("our @a; push @a, # if $ENV{X#};\n", 3000))
          .put("HugeRange", "my @a = 1 .. 9e9; for (1 .. 9e9) { } @a = 'a' .. 'zzzzzzzzzz';")
          .put(
              "HugeRepeat", "my $s = 'x' x 9e9; my @a = (1) x 9e9; @a = () x 9e18; $s = '' x 9e18;")
          .put("HugeIndex", "my @a; $a[9e9] = 1; $a[2e9] = 1; $#a = 2e9; splice @a, 2e9, 0, 1;")
          .put("HugeFormat", "my $s = sprintf '%2000000000s', 1; $s = sprintf '%.2000000000f', 1;")
          .put("HugeJoin", "my $s = 'x' x 1_000_000; $s = join $s, 1 .. 100_000;")
          .put("HugeArguments", "my @a = 1 .. 100_000; my @b = (" + "@a, ".repeat(2000) + ");")
          .put("HugeNumber", "my $n = 9 ** 9 ** 9 ** 9; my @a = -$n .. $n; my $s = 'x' x $n;")
          .put(
              "HugeVersion", "our $VERSION = '1.' . '9' x 900_000; __PACKAGE__->VERSION($VERSION);")
          .put("HugeTransliteration", "my $s = 'a'; $s =~ tr/\\0-\\x{10ffff}/b/ while 1;")
          .put("SlowSearch", "my $s = 'a' x 900_000; index $s, 'a' x 400_000 . 'b' while 1;")
          .put("SlowComparison", "my ($s, $t) = map { 'a' x 900_000 } 1, 2; 1 while $s eq $t;")
          .put("SlowNumber", "my $s = '1' x 900_000; 1 while $s + 1;")
          .put("SlowSort", "my @a = 1 .. 100_000; my @b; @b = sort @a while 1;")
          .put("SlowShift", "my @a = 1 .. 100_000; unshift @a, shift @a while 1;")
          .put("SlowKeys", "my %h = 1 .. 50_000; 1 while keys %h;")
          .put("Backtracking", "('a' x 60) =~ /^(a|aa)+\\1b/; ('a' x 60) =~ /(.*){20}b/;")
          .put("BacktrackingInPlace", "'' =~ /" + "(|)".repeat(60) + "(?!)/;")
          .put("BacktrackingAnchors", "'' =~ /" + "(?:^)?^?".repeat(60) + "(?!)/;")
          .put("EmptyRepeats", "'' =~ /(?:(?:(?:){60000}){60000}){60000}/;")
          .put("DeepPattern", "('ab' x 99_000) =~ /^(?:(a)|(b))*$/ while 1;")
          .put("NestedPattern", "my $p = '(' x 100_000 . ')' x 100_000; 'a' =~ $p;")
          .put("LongPattern", "my $p = 'a' x 900_000; 'a' =~ $p;")
          .put("ManyPatterns", "my $i; 'a' =~ ('[ab]' x 2000 . $i++) while 1;")
          .put("OwnParent", "our @ISA = __PACKAGE__; __PACKAGE__->can('f'); __PACKAGE__->f;")
          .put("ParentCycle", "@A::ISA = 'B'; @B::ISA = 'A'; our @ISA = 'A'; A->isa('C'); A->f;")
          .put(
              "ParentDiamonds",
              "@{\"D${_}::ISA\"} = ('D' . ($_ + 1)) x 2 for 1 .. 60; our @ISA = 'D1'; D1->f;")
          .put("ParentChain", "@{\"C${_}::ISA\"} = 'C' . ($_ + 1) for 1 .. 9000; our @ISA = 'C1';")
          .put("AliasCycle", "*f = \\&g; *g = \\&f; *h = *h; f(); my $r; $r = \\$r; $$$$$r;")
          .put("OwnTag", "use Exporter 'import'; our %EXPORT_TAGS = (all => [':all', ':all']);")
          .put(
              "OwnTinyTag",
              "use parent 'Exporter::Tiny'; our %EXPORT_TAGS = (all => [':all', '-all']);")
          .put(
              "OwnGroup",
              "use Sub::Exporter -setup => {groups => {all => [-default], default => [-all]}};")
          .put("OwnData", "my @a; push @a, \\@a, \\@a; our @EXPORT = @a; Some->call(\\@a);")
          .put("HugeExportList", "use Exporter 'import'; our @EXPORT = map { \"f$_\" } 1 .. 5000;")
          .put(
              "BacktrackingImport",
              "package Wide; use Exporter 'import'; BEGIN { our @EXPORT_OK = 'a' x 60;"
                  + " $INC{'Wide.pm'} = 1 } package main; use Wide '/(.*){20}b/';")
          .buildOrThrow();

  /** Each keeps as much in its package as a file may, so a small heap holds only a few. */
  static final ImmutableMap<String, String> HOARDS =
      ImmutableMap.<String, String>builder()
          .put("EndlessEvals", "my $i; eval 'sub f' . $i++ . ' { 1 }' while 1;")
          .put("GrowingStash", "my $i; *{'P' . $i++ . '::f'} = sub { } while 1;")
          .put("ManyRanges", numbered("our @a# = 1 .. 900_000;\n", 200))
          .put("ManyStrings", numbered("our $s# = 'x' x 1_000_000;\n", 1000))
          .put("ManyChains", numbered("our $r#; $r# = {next => $r#} while 1;\n", 100))
          .buildOrThrow();

  /** Each is text that a lexer or a parser may take quadratic time, or a deep stack, to read. */
  static final ImmutableMap<String, String> TANGLES =
      ImmutableMap.<String, String>builder()
          .put("OpenParens", "(".repeat(MANY))
          .put("OpenBrackets", "[".repeat(MANY))
          .put("OpenBraces", "{".repeat(MANY))
          .put("OpenAngles", "<".repeat(MANY))
          .put("CloseParens", ")".repeat(MANY))
          .put("CloseBrackets", "]".repeat(MANY))
          .put("CloseBraces", "}".repeat(5 * MANY))
          .put("NestedParens", nested("(", ")"))
          .put("NestedBrackets", nested("[", "]"))
          .put("NestedBraces", nested("{", "}"))
          .put("MismatchedBrackets", "([{".repeat(MANY / 2) + ")]}".repeat(MANY / 2))
          .put("NestedSubs", nested("sub {", "}"))
          .put("NestedBegins", nested("BEGIN {", "}"))
          .put("NestedUses", "use constant X => sub {".repeat(MANY / 10) + "};".repeat(MANY / 10))
          .put("NestedStrings", "qq{@{[".repeat(MANY / 10) + "]}}".repeat(MANY / 10))
          .put("NestedSubstitutions", "s{a}{".repeat(MANY / 10) + "}e".repeat(MANY / 10))
          .put("NestedEvals", "eval q{".repeat(MANY / 10) + "}".repeat(MANY / 10))
          .put("Calls", "$f" + "->()".repeat(MANY))
          .put("CallsAndKeys", "$f" + "(){}".repeat(MANY / 2))
          .put("Operators", "1" + " . 1".repeat(MANY))
          .put("Words", "a ".repeat(MANY))
          .put("Sigils", "$".repeat(MANY))
          .put("SigilsInString", "\"" + "$".repeat(MANY) + "\"; \"" + "@$".repeat(MANY) + "\"")
          .put("Labels", "A: ".repeat(MANY))
          .put("Branches", "if ($ENV{X}) { }" + " elsif ($ENV{X}) { }".repeat(MANY / 10))
          .put("UnclosedHeredoc", "print <<END;\n" + "text\n".repeat(MANY / 10))
          .put("UnclosedHeredocs", numbered("print <<END#;\n", MANY / 10))
          .put(
              "HeredocsOnOneLine",
              "f(" + "<<A,".repeat(MANY / 10) + ");\n" + "A\n".repeat(MANY / 10))
          .put("UnclosedQuotes", "q{a;\n".repeat(MANY / 10))
          .put("UnclosedPod", "=pod\n\n" + "B<".repeat(MANY))
          .put("UnclosedFormats", "format =\n".repeat(MANY / 10))
          .put("BrokenStatements", "1 1;".repeat(MANY))
          .put("BrokenUses", "use strict (\n".repeat(MANY / 10))
          .put("Packages", numbered("package P#; sub f { g() }\n", MANY / 10))
          .put("MissingImports", numbered("f#();\n", MANY / 10))
          .put("RepeatedImports", "use Shop qw(" + "tax ".repeat(MANY / 50) + ");")
          .put("RepeatedUses", "use Shop qw(tax);\n".repeat(MANY / 100))
          .put("ManySuppressions", "use strict; ## no customs (unused-import)\n".repeat(MANY / 10))
          .put("LongName", "use " + "A::".repeat(MANY) + "A;")
          .buildOrThrow();

  private Hostile() {}

  private static String nested(String open, String close) {
    return open.repeat(MANY) + close.repeat(MANY);
  }

  /** Copies of a text, each with its own number in place of the hash signs. */
  static String numbered(String template, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> template.replace("#", String.valueOf(i)))
        .collect(joining());
  }
}
