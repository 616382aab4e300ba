package dev.perlcustoms.eval.unknown;

import com.google.common.base.Strings;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.Evaluation;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sketches;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.grammar.Stmt;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Accounts for code that we cannot evaluate. It spoils what it can reach, and no more. */
public final class UnknownCode {
  private static final int REACH = 3;
  private static final String FILTERED = "<filtered>";
  private static final Pattern IMPORTING = Pattern.compile("(?i)import|export");

  /** Such as {@code export_ok_tags} and {@code add_exports}, but not {@code import_users}. */
  private static final Pattern IMPORTING_CALL =
      Pattern.compile(
          "(?:un)?import|(?:default_|gen_)?exports?|(?:im|ex)port_(?:to_level|into|ok|tag|symbol|sub|function|method|constant|all|default)\\w*|(?:add|setup|build|install|make|define|provide)_\\w*(?:im|ex)port\\w*");

  /** Methods that put subs into their caller, without making an exporter of it. */
  private static final Pattern PLAIN_IMPORT = Pattern.compile("(?:un)?import|export(?:_to_level)?");

  private static final Pattern EXPORTING =
      Pattern.compile("(?i)export|import|^-(?:declare|setup|base)$|::Library$");
  private static final Pattern QUESTION = Pattern.compile("(?:get|find|is|has)_(?!meta|stash)");
  private static final Pattern MIXING =
      Pattern.compile("(?i)load|with|apply|role|plugin|component|mixin|setup|extend|^_?init|^new$");

  private static final Pattern INTERFACE =
      Pattern.compile("EXPORT|ISA\\b|\\bimport\\b|\\buse\\s+(?:parent|base)\\b");
  private static final Pattern DEFINING =
      Pattern.compile("\\bsub\\s+[\\w\0]|\\*|\\buse\\s+(?!strict|warnings)");
  private static final Pattern LOADING = Pattern.compile("^\0|\\b(?:use|require)\\s+[\0A-Z]");
  private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+([\\w:\0]+)");

  private static final Pattern ANONYMOUS_SUB =
      Pattern.compile(
          "(?s)(?:\\s|#[^\\n]*+|(?:package|my|no)\\s[^;]*+;)*+(?:return\\s+)?sub\\s*[({].*}[\\s;]*");

  private final Evaluation perl;
  private final Heap heap;

  /** The body of a sub of which we know only that it exists. */
  private record Unseen(String reason) implements Sub.Body {}

  public UnknownCode(Evaluation perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  public static boolean suggestsImporting(String name) {
    return IMPORTING.matcher(name).find();
  }

  /** Whether a source filter may have made other code of a package than we read. */
  public boolean isFiltered(String packageName) {
    return !(perl.symbols().scalar(FILTERED, packageName) instanceof Undef);
  }

  public void markFiltered(String packageName) {
    perl.symbols().glob(FILTERED, packageName).scalar(heap).set(heap, Values.TRUE);
  }

  /** A sub whose code we do not know. */
  public Value sub(String reason) {
    return new Sub(heap, perl.currentPackage(), Sub.ANONYMOUS, null, null, new Unseen(reason))
        .ref();
  }

  /** A call of a sub with no body in Perl: XS, autoloaded, left out of a model, or missing. */
  public List<Value> bodilessCall(Sub sub, String caller, List<Value> arguments, Want want) {
    if (sub.body() instanceof Unseen unseen) {
      return foreignCall(unseen.reason(), sub.name(), arguments, want);
    }
    if (sub.body() instanceof Catalogued.NameOnly named) {
      if (sub.equals(Values.target(perl.lookUp(caller + "::" + sub.name()), Sub.class))) {
        keyword(sub.name(), caller, named.reason(), arguments, want);
      }
      return foreignCall(named.reason(), sub.name(), arguments, want);
    }
    Stash.Traits traits = perl.symbols().stash(sub.packageName()).traits();
    Opening source =
        sub.body() != null || traits.library() != null
            ? null
            : traits.openings().stream()
                .filter(opening -> opening.mayDefine(sub.name()))
                .findFirst()
                .orElse(null);
    if (source != null) {
      keyword(sub.name(), caller, source.reason(), arguments, want);
      return foreignCall(source.reason(), sub.name(), arguments, want);
    }
    boolean plausible =
        sub.body() != null
            || traits.library() != null
            || !traits.openings().isEmpty()
            || isLeftToOthers(sub.packageName())
            || !(perl.symbols().code(sub.packageName(), "AUTOLOAD") instanceof Undef);
    return plausible
        ? foreignCall(
            "it depends on " + sub.qualifiedName() + ", whose code we cannot see",
            sub.name(),
            arguments,
            want)
        : fault(
            "it calls " + sub.qualifiedName() + ", which we cannot find",
            sub.name(),
            arguments,
            want);
  }

  /** An unseen function that a class calls for its effect may be one like {@code has}. */
  private void keyword(
      String name, String caller, String reason, List<Value> arguments, Want want) {
    if (want != Want.VOID
        || perl.frame().sub() != null
        || (perl.isScript() && caller.equals("main"))) {
      return;
    }
    if (name.equals("extends")) {
      perl.symbols().glob(caller, "ISA").array(heap).open(heap, reason);
    }
    perl.symbols()
        .open(
            caller,
            reason,
            MIXING.matcher(name).find()
                ? Opening.Reach.ANY
                : Sketches.madeOf(heap, arguments.stream().filter(Values::isKnown).toList()));
  }

  public List<Value> missingMethod(
      String className, String name, Value code, List<Value> arguments, Want want) {
    Value autoload = perl.inheritance.method(className, "AUTOLOAD");
    boolean autoloaded = !(autoload instanceof Undef);
    if (autoload instanceof Ref ref
        && ref.target() instanceof Sub sub
        && sub.body() instanceof Closure closure
        && closure.text(perl.loader).contains("@EXPORT")) {
      perl.symbols().openExportLists(className, className + " autoloads " + name);
    }
    if (code instanceof Undef && !autoloaded && isLeftToOthers(className)) {
      return foreignCall(
          "it depends on " + className + ", if that is loaded", name, arguments, want);
    } else if (code instanceof Undef && !autoloaded) {
      return fault(
          "it calls " + className + "->" + name + ", which we cannot find", name, arguments, want);
    }
    return foreignCall(
        code instanceof Undef ? className + " autoloads " + name : Values.reason(code),
        name,
        arguments,
        want);
  }

  /**
   * As in {@code $INC{'threads.pm'} ? threads->tid : 0}: where it is called, it has been loaded.
   */
  private boolean isLeftToOthers(String packageName) {
    return !perl.branches.isCertain() && !perl.symbols().exists(packageName);
  }

  /** Either perl dies here, or it knows something that we do not. */
  private List<Value> fault(String reason, String name, List<Value> arguments, Want want) {
    if (perl.branches.inEval()) {
      return foreignCall(reason, "", arguments, want);
    }
    // Far from the import itself, code reaches the client only through what it is given.
    Sub running = perl.frame().sub();
    boolean near = running == null || suggestsImporting(running.name());
    perl.imports().doubt(reason, near ? Opening.Reach.ANY : Opening.Reach.NONE);
    return foreignCall(reason, name, arguments, want);
  }

  /** A call of unknown code; {@code name} is that of the sub or method, if known. */
  public List<Value> foreignCall(
      String reason, @Nullable String name, List<Value> passed, Want want) {
    List<Value> arguments = List.copyOf(passed);
    String subject = perl.outermostPackage();
    perl.branches.mayDie(reason);
    perl.imports().guess(reason);
    if (name == null || name.equals(Sub.ANONYMOUS)) {
      if (want == Want.VOID) {
        if (!perl.imports().isActive()) {
          perl.symbols().blame(reason, Opening.Kind.UNFOLLOWED_CODE, subject);
        }
        perl.symbols().open(subject, reason);
      } else if (perl.imports().isImporting()) {
        perl.imports().doubt(reason);
      }
    } else if (IMPORTING_CALL.matcher(name).matches()) {
      perl.symbols().open(subject, reason);
      if (!PLAIN_IMPORT.matcher(name).matches() || suggestsExporting(arguments)) {
        abandon(subject, reason);
      }
    }
    perl.onUnknownCall(name, arguments);
    if (arguments.stream().anyMatch(argument -> Values.is(argument, subject))) {
      perl.symbols().open(subject, reason, madeFor(subject, name, arguments, want));
    }
    Set<Referent> seen = new HashSet<>();
    for (Value argument : arguments) {
      if (!Values.is(argument, subject)) {
        reach(argument, reason, REACH, seen);
      }
    }
    return perl.unknown(reason, want);
  }

  /** Whether a module's name or its arguments suggest that it makes an exporter of its client. */
  public static boolean suggestsExporting(List<Value> words) {
    return words.stream()
        .anyMatch(word -> word instanceof Str str && EXPORTING.matcher(str.text()).find());
  }

  /** What unknown code that is given a package may define there. */
  private Opening.Reach madeFor(
      String subject, @Nullable String name, List<Value> arguments, Want want) {
    if (name != null && want != Want.VOID && QUESTION.matcher(name).lookingAt()) {
      return Opening.Reach.NONE;
    }
    List<Value> given = arguments.stream().filter(each -> !Values.is(each, subject)).toList();
    Opening.Reach reach = Sketches.madeOf(heap, given);
    // An object that is made for the package can be told more later, and a mixin brings its own
    // names.
    boolean unbounded =
        name == null
            || want != Want.VOID
            || MIXING.matcher(name).find()
            || reach.equals(Opening.Reach.NONE);
    return unbounded ? Opening.Reach.ANY : reach;
  }

  private void reach(Value value, String reason, int depth, Set<Referent> seen) {
    for (Value option : Values.cases(value)) {
      String subject = perl.outermostPackage();
      if (Values.is(option, subject)) {
        perl.symbols().open(subject, reason);
      } else if (option instanceof Str str && str.text().startsWith(subject + "::")) {
        perl.symbols().open(subject, reason, Sketches.ofName(option));
      } else if (option instanceof Ref ref && depth > 0 && seen.add(ref.target())) {
        if (ref.target() instanceof Container<?> container) {
          List<Value> contents = contents(container);
          heap.budget().items(contents.size());
          container.spoil(heap, reason);
          contents.forEach(item -> reach(item, reason, depth - 1, seen));
        } else if (ref.target() instanceof Sub sub
            && sub.body() instanceof Closure closure
            && sub.name().equals(Sub.ANONYMOUS)) {
          callBack(closure, reason);
        }
      }
    }
  }

  /** Unknown code may call a closure, which may change the arrays and hashes that it names. */
  private void callBack(Closure closure, String reason) {
    String text = closure.text(perl.loader);
    heap.budget().items(text.length());
    StoresInText.spoil(heap, closure.scope(), text, reason);
  }

  private List<Value> contents(Container<?> container) {
    if (container instanceof ArrayVar array) {
      return List.copyOf(array.items(heap));
    }
    return container instanceof HashVar hash
        ? hash.values(heap)
        : container instanceof ScalarVar scalar ? List.of(scalar.get(heap)) : List.of();
  }

  /** A store through a reference or symbolic name that we do not know. */
  public void writeThrough(Value reference, char sigil) {
    String reason = Values.reason(reference);
    for (Value option : Values.cases(reference)) {
      if (option instanceof Ref ref
          && ref.target() instanceof Container<?> container
          && !(container instanceof Glob)) {
        container.spoil(heap, reason);
        continue;
      }
      String name =
          option instanceof Unknown unknown
              ? unknown.sketch()
              : Strings.nullToEmpty(Values.text(option));
      int split = name.lastIndexOf("::");
      String packageName =
          split < 0 ? perl.currentPackage() : name.substring(0, split).replace("*", "");
      String target =
          packageName.contains(Unknown.HOLE)
              ? perl.outermostPackage()
              : Symbols.canonical(packageName);
      String ending = packageName.substring(packageName.lastIndexOf(Unknown.HOLE) + 1);
      if (ending.startsWith("::")
          && packageName.contains(Unknown.HOLE)
          && !target.endsWith(ending)) {
        // As in "${other}::Helper::ISA": some package that we cannot name, and not this one.
        continue;
      }
      if (INTERFACE.matcher(name).find()) {
        abandon(target, reason);
      } else if (sigil == '*' || name.endsWith("::")) {
        Opening.Reach reach = sigil == '*' ? Sketches.ofName(option) : Opening.Reach.ANY;
        perl.symbols().open(target, reason, reach);
        perl.imports().doubt(reason, reach);
      } else if (sigil != '$'
          && name.endsWith("::" + Unknown.HOLE)
          && !perl.imports().isImporting()) {
        perl.symbols().openExportLists(target, reason);
      }
    }
  }

  /** A string eval whose text is known only in part. */
  public List<Value> evaluate(Unknown code, Want want) {
    String text = code.sketch().strip();
    String reason = "it evaluates a string that we cannot know" + perl.where();
    perl.branches.mayDie(reason);
    if (LOADING.matcher(text).find()) {
      perl.loader.mayLoadMore(reason);
    }
    if (text.matches("(?s)(?:require|use)\\s+\0[\\s\0\\d.]*(?:\\(\\))?\\s*(?:;\\s*1)?;?")
        && (text.startsWith("require") || text.contains("()"))) {
      return perl.unknown(reason, want);
    }
    if (ANONYMOUS_SUB.matcher(text).matches()) {
      return List.of(sub(reason));
    }
    Matcher declared = PACKAGE.matcher(text);
    String named = declared.find() ? declared.group(1) : perl.currentPackage();
    String target = named.contains(Unknown.HOLE) ? perl.outermostPackage() : named;
    boolean blank = text.startsWith(Unknown.HOLE);
    if (INTERFACE.matcher(text).find()) {
      abandon(target, reason);
    } else if (blank && want == Want.VOID && !perl.imports().isImporting()) {
      perl.symbols().open(target, reason);
      perl.symbols().openExportLists(target, reason);
    } else if (blank || DEFINING.matcher(text).find()) {
      perl.symbols().open(target, reason, Sketches.definedBy(text));
    }
    if (blank) {
      perl.imports().doubt(reason);
    }
    StoresInText.spoil(heap, perl.scope(), text, reason);
    return perl.unknown(reason, want);
  }

  /** A statement that did not parse, or that we do not model. */
  public void skipped(Stmt stmt) {
    if (perl.frame().sub() != null) {
      throw perl.unsupported("a statement");
    }
    String reason = "we cannot follow the code" + perl.where();
    String text = perl.scope().site.file().text().substring(stmt.start(), stmt.end());
    StoresInText.spoil(heap, perl.scope(), text, reason);
    perl.imports().doubt(reason);
    if (text.contains("EXPORT")) {
      perl.symbols().openExportLists(perl.currentPackage(), reason);
    } else if (INTERFACE.matcher(text).find()) {
      abandon(perl.currentPackage(), reason);
    } else if (DEFINING.matcher(text).find()) {
      perl.symbols().open(perl.currentPackage(), reason);
    }
  }

  /** Forgets what a reference leads to, and what can be reached from there. */
  public void forget(Value reference, String reason) {
    reach(reference, reason, REACH + 1, new HashSet<>());
  }

  static boolean mentionsInterface(String code) {
    return INTERFACE.matcher(code).find();
  }

  private void abandon(String packageName, String reason) {
    perl.imports().doubt(reason);
    perl.symbols().abandon(packageName, reason);
  }

  /** Leaves a module that cannot be read wholly unknown, and returns the reason. */
  @CanIgnoreReturnValue
  public String absent(String module, String reason) {
    perl.symbols().blame(reason, Opening.Kind.ABSENT_MODULE, module);
    perl.loader.mayLoadMore(reason);
    if (perl.symbols().stash(module).traits().anything() == null) {
      perl.symbols().abandon(module, reason);
      perl.symbols().glob(module, "VERSION").scalar(heap).spoil(heap, reason);
    }
    return reason;
  }
}
