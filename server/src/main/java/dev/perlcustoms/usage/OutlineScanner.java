package dev.perlcustoms.usage;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.usage.FileOutline.Load;
import dev.perlcustoms.usage.FileOutline.When;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a {@link FileOutline} in one pass over the tokens. */
final class OutlineScanner {
  /** Modules whose list names parents, which they load. */
  private static final Set<String> INHERITING =
      Set.of("parent", "base", "Mojo::Base", "superclass");

  /** Modules whose list names other modules, which they load. */
  private static final Set<String> LOADING =
      Set.of(
          "if",
          "ok",
          "aliased",
          "autouse",
          "Class::Autouse",
          "Test::Requires",
          "Test::Needs",
          "Catalyst::Test",
          "Test::WWW::Mechanize::Catalyst");

  private static final Set<String> LOADERS =
      Set.of(
          "use_ok",
          "require_ok",
          "use_module",
          "require_module",
          "use_package_optimistically",
          "load",
          "load_class",
          "load_module",
          "try_load_class",
          "load_optional_class",
          "load_first_existing_class",
          "ensure_class_loaded",
          "can_load");

  /**
   * These load all that they find below the calling package, or below the one that they are given.
   */
  private static final Set<String> FINDERS =
      Set.of(
          "load_namespaces",
          "load_classes",
          "find_modules",
          "findallmod",
          "findsubmod",
          "useall",
          "usesub",
          "Module::Pluggable",
          "Module::Pluggable::Object",
          "Catalyst");

  private static final Set<String> SLURPING =
      Set.of("slurp", "slurp_utf8", "slurp_raw", "read_file", "read_text");

  /** Projects write their own finders, and name them alike. */
  private static final Pattern FINDER = Pattern.compile("\\w+_(subclasses|modules|plugins)");

  /** A string that is a class's name, or the start of one. */
  private static final Pattern CLASS_NAME =
      Pattern.compile("(?:qq?)?\\W\\+?([A-Z]\\w*+::[\\w:${}]*+)\\W");

  private static final Pattern IN_EVAL = Pattern.compile("\\b(?:use|require)\\s+([\\w:$\\{}]+)");
  private static final Pattern HOLE =
      Pattern.compile("[$@]\\{[^}]*}|[$@][\\w:]*\\w(?:(?:->)?(?:\\{[^}]*}|\\[[^]]*]))*+");

  private final SyntaxTree tree;
  private final Tokens tokens;
  private final ImmutableSet.Builder<String> packages = ImmutableSet.builder();
  private final ImmutableSetMultimap.Builder<String, String> parents =
      ImmutableSetMultimap.builder();
  private final ImmutableSet.Builder<Load> loads = ImmutableSet.builder();
  private final List<Integer> classNames = new ArrayList<>();
  private String packageName = "main";
  private boolean loadsUnknownModule;
  private boolean evaluatesVariable;
  private boolean readsWholeFiles;

  /** The last token of the outermost sub so far. */
  private int subEnd = -1;

  OutlineScanner(SyntaxTree tree) {
    this.tree = tree;
    this.tokens = tree.tokens();
  }

  FileOutline scan() {
    for (int at = 0; at < tokens.size(); at++) {
      switch (tokens.kind(at)) {
        case SUB -> enterSub(at);
        case NAME -> name(at);
        case WORD, METHOD -> word(at);
        case ATTRIBUTE -> attribute(at);
        case VARIABLE -> variable(at);
        case STRING, WORDS -> noteIfClassName(at);
        default -> {}
      }
    }
    if (loadsUnknownModule) {
      // The name that it loads comes from somewhere, most often from a string in the same file.
      classNames.forEach(this::loadNamesIn);
    }
    if (evaluatesVariable && readsWholeFiles) {
      // It may well run what it has read, which is as good as a `do` of any file.
      loads.add(new Load(withHoles("${}"), /* isFile= */ true, When.CALLED));
    }
    return new FileOutline(
        packages.build(),
        parents.build(),
        loads.build(),
        startsInMain(),
        tree.text().startsWith("#!"));
  }

  private boolean startsInMain() {
    int at = 0;
    while (tokens.is(at, "use")
        || tokens.is(at, "no")
        || (tokens.is(at, "require") && tokens.kind(at + 1) != TokenKind.STRING)) {
      at = endOfStatement(at) + 1;
    }
    at += tokens.kind(at) == TokenKind.OPEN_BLOCK ? 1 : 0;
    return !(tokens.is(at, "package") || tokens.is(at, "class")) || tokens.is(at + 1, "main");
  }

  private void noteIfClassName(int at) {
    for (int i = tokens.start(at), end = Math.min(tokens.end(at), i + 60); i < end; i++) {
      if (tree.text().charAt(i) == ':') {
        classNames.add(at);
        return;
      }
    }
  }

  private void loadNamesIn(int token) {
    if (tokens.kind(token) == TokenKind.WORDS) {
      words(token)
          .filter(word -> word.contains("::"))
          .forEach(word -> loadModule(KnownText.of(word), When.CALLED));
    } else if (CLASS_NAME.matcher(tokens.text(token)).matches()) {
      String text = CharMatcher.is('+').trimLeadingFrom(unquoted(token));
      loadModule(withHoles(text.endsWith("::") ? text + "${}" : text), When.CALLED);
    }
  }

  private void findBelow(int at) {
    Stream.concat(Stream.of(packageName), classNamesAfter(at))
        .forEach(above -> loadModule(new KnownText(List.of(above + "::", "")), at));
  }

  /** The strings of a statement that may name a class, less the plus that marks a full name. */
  private Stream<String> classNamesAfter(int first) {
    return stringsAfter(first).stream()
        .filter(KnownText::isComplete)
        .map(text -> CharMatcher.is('+').trimLeadingFrom(text.pieces().get(0)))
        .filter(
            name ->
                name.contains("::") || (!name.isEmpty() && Character.isUpperCase(name.charAt(0))));
  }

  /** An import that is given a class's name mostly loads it, or a plugin of that name. */
  private void loadListedClasses(String module, int at) {
    if (module.equals("Catalyst")) {
      classNamesAfter(at)
          .forEach(plugin -> loadModule(KnownText.of("Catalyst::Plugin::" + plugin), When.LOADED));
    }
    classNamesAfter(at)
        .filter(name -> name.contains("::"))
        .forEach(name -> loadModule(KnownText.of(name), When.LOADED));
  }

  private Stream<String> words(int token) {
    return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToStream(unquoted(token));
  }

  private void enterSub(int keyword) {
    if (keyword > subEnd) {
      int at = keyword;
      while (at < tokens.size()
          && tokens.kind(at) != TokenKind.OPEN_BLOCK
          && tokens.kind(at) != TokenKind.SEMICOLON) {
        at = Math.max(at, tokens.partner(at)) + 1;
      }
      subEnd = Math.max(at, tokens.partner(at));
    }
  }

  private void name(int at) {
    if (tokens.is(at - 1, "package") || tokens.is(at - 1, "class")) {
      packageName = tokens.text(at);
      packages.add(packageName);
    } else if (tokens.is(at - 1, "use") || tokens.is(at - 1, "no")) {
      String module = tokens.text(at);
      loads.add(new Load(KnownText.of(module), /* isFile= */ false, When.COMPILED));
      if (Character.isUpperCase(module.charAt(0))) {
        loadListedClasses(module, at);
      }
      if (FINDERS.contains(module)) {
        findBelow(at);
      } else if (INHERITING.contains(module) || LOADING.contains(module)) {
        List<KnownText> listed = stringsAfter(at);
        if (listed.stream().noneMatch(word -> word.mayBe("-norequire"))) {
          listed.forEach(
              each -> loadModule(each, INHERITING.contains(module) ? When.COMPILED : When.LOADED));
        }
        if (INHERITING.contains(module)) {
          listed.forEach(this::inherit);
        }
      }
    }
  }

  private void word(int at) {
    String word = tokens.text(at);
    boolean function = tokens.kind(at) == TokenKind.WORD;
    int next = tokens.kind(at + 1) == TokenKind.OPEN_PAREN ? at + 2 : at + 1;
    boolean string = tokens.kind(next) == TokenKind.STRING || tokens.kind(next) == TokenKind.WORDS;
    String lastPart = word.substring(word.lastIndexOf(':') + 1);
    if (function && (word.equals("require") || word.equals("do"))) {
      requireOrDo(at, next);
    } else if (string && word.equals("eval")) {
      IN_EVAL
          .matcher(tokens.text(next))
          .results()
          .forEach(
              found ->
                  loadModule(
                      withHoles(found.group(1).replaceFirst("(?<!\\{\\w{0,99})}$", "")), at));
    } else if (string && function && FileOutline.COMPOSING.contains(word)) {
      for (KnownText parent : stringsAfter(at)) {
        inherit(parent);
        loadModule(parent, at);
      }
    } else if (FINDERS.contains(lastPart)
        || FINDERS.contains(word)
        || (!function
            && FINDER.matcher(word).matches()
            && (string || tokens.is(next, "__PACKAGE__")))) {
      findBelow(at);
    } else if (LOADERS.contains(lastPart)
        && (string || (function && tokens.kind(next) == TokenKind.VARIABLE))) {
      loadModule(concatenation(next), at);
    } else if (!function && (word.equals("require") || word.equals("use"))) {
      // UNIVERSAL::require gives every class these two.
      if (tokens.kind(at - 2) == TokenKind.WORD) {
        loadModule(KnownText.of(tokens.text(at - 2)), at);
      } else {
        loadsUnknownModule = true;
      }
    }
    evaluatesVariable |= function && word.equals("eval") && isMadeOfAVariable(next);
    readsWholeFiles |= SLURPING.contains(lastPart);
  }

  /** Whether an expression is a variable, perhaps with strings joined to it. */
  private boolean isMadeOfAVariable(int first) {
    int at =
        tokens.kind(first) == TokenKind.STRING && tokens.is(first + 1, ".") ? first + 2 : first;
    return tokens.kind(at) == TokenKind.VARIABLE && !tokens.text(at).endsWith("VERSION");
  }

  private void requireOrDo(int at, int argument) {
    TokenKind kind = tokens.kind(argument);
    if (kind == TokenKind.WORD
        && tokens.kind(argument + 1) != TokenKind.OPEN_PAREN
        && tokens.kind(argument + 1) != TokenKind.ARROW) {
      loadModule(KnownText.of(tokens.text(argument)), at);
    } else if (kind == TokenKind.STRING || kind == TokenKind.VARIABLE || kind == TokenKind.WORD) {
      KnownText path = concatenation(argument);
      loadsUnknownModule |= !path.isComplete() && tokens.is(at, "require");
      Optional<ModuleName> module =
          path.isComplete()
              ? ModuleName.ofKey(path.pieces().get(0))
                  .filter(name -> ModuleName.isValid(name.text()))
              : Optional.empty();
      loads.add(
          new Load(
              module.map(name -> KnownText.of(name.text())).orElse(path),
              module.isEmpty(),
              whenAt(at)));
    }
  }

  private void attribute(int at) {
    String text = tokens.text(at);
    if (text.startsWith("isa(") || text.startsWith("does(")) {
      KnownText parent = KnownText.of(text.replaceFirst("(?s)\\w+\\(\\s*([\\w:]*).*", "$1"));
      inherit(parent);
      loadModule(parent, When.COMPILED);
    }
  }

  private void variable(int at) {
    readsWholeFiles |= tokens.is(at, "$/");
    if (tree.text().startsWith("ISA", tokens.end(at) - "ISA".length())
        && tree.text().charAt(tokens.start(at)) == '@'
        && (tokens.is(at + 1, "=") || tokens.is(at + 1, ","))) {
      String heir =
          ModuleName.of(tokens.text(at).substring(1))
              .parent()
              .map(ModuleName::text)
              .orElse(packageName);
      stringsAfter(at).stream()
          .filter(KnownText::isComplete)
          .forEach(parent -> parents.put(heir, parent.pieces().get(0)));
    }
  }

  private void inherit(KnownText parent) {
    if (parent.isComplete() && ModuleName.isValid(parent.pieces().get(0))) {
      parents.put(packageName, parent.pieces().get(0));
      if (FINDERS.contains(parent.pieces().get(0))) {
        loadModule(new KnownText(List.of(packageName + "::", "")), When.LOADED);
      }
    }
  }

  private void loadModule(KnownText name, int token) {
    loadModule(name, whenAt(token));
  }

  private void loadModule(KnownText name, When when) {
    if (name.isComplete() ? ModuleName.isValid(name.pieces().get(0)) : name.hasLetters()) {
      loads.add(new Load(name, /* isFile= */ false, when));
    } else {
      loadsUnknownModule |= !name.isComplete();
    }
  }

  /** The strings and words from a token to the end of its statement, but for those in a hash. */
  private List<KnownText> stringsAfter(int first) {
    List<KnownText> strings = new ArrayList<>();
    for (int at = first + 1, end = endOfStatement(first); at < end; at++) {
      switch (tokens.kind(at)) {
        case STRING -> strings.add(withHoles(unquoted(at)));
        case WORDS -> words(at).forEach(word -> strings.add(KnownText.of(word)));
        case QUOTED_WORD, WORD -> strings.add(KnownText.of(tokens.text(at)));
        case OPEN_HASH -> at = tokens.partner(at);
        default -> {}
      }
    }
    return strings;
  }

  private int endOfStatement(int first) {
    int at = first;
    while (at < tokens.size()
        && tokens.kind(at) != TokenKind.SEMICOLON
        && tokens.kind(at) != TokenKind.MISSING_SEMICOLON
        && !tokens.kind(at).isClosing()) {
      at = Math.max(at, tokens.partner(at)) + 1;
    }
    return at;
  }

  /** What is known of terms with dots between them. */
  private KnownText concatenation(int first) {
    StringBuilder text = new StringBuilder();
    int at = first;
    do {
      text.append(tokens.kind(at) == TokenKind.STRING ? unquoted(at) : "${}");
      do {
        at = Math.max(at, tokens.partner(at)) + 1;
      } while (tokens.kind(at) == TokenKind.ARROW
          || tokens.kind(at) == TokenKind.METHOD
          || tokens.kind(at).isOpening());
    } while (tokens.is(at++, "."));
    return withHoles(text.toString());
  }

  private String unquoted(int token) {
    String text = tokens.text(token);
    String delimited =
        text.charAt(0) == 'q' ? CharMatcher.anyOf("qw \t\r\n").trimLeadingFrom(text) : text;
    return delimited.length() < 2 ? "" : delimited.substring(1, delimited.length() - 1);
  }

  private static KnownText withHoles(String text) {
    return new KnownText(List.of(HOLE.split(text, -1)));
  }

  private When whenAt(int token) {
    return token <= subEnd ? When.CALLED : When.LOADED;
  }
}
