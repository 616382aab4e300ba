package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import java.util.IdentityHashMap;
import java.util.List;

/** Declares variables, and finds the one that a name means. */
public final class Variables {
  private final Interpreter perl;
  private final Heap heap;

  /**
   * The variables that compiling a {@code my} made, and that running it has yet to take. Named subs
   * and BEGIN blocks share this first instance with the code around them.
   */
  private final IdentityHashMap<Expr.Variable, Container<?>> compiled = new IdentityHashMap<>();

  private final IdentityHashMap<Stmt, List<UseOutcome.Binding>> lexicals = new IdentityHashMap<>();

  public Variables(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  /** Brings a declaration's names into scope while its file is being compiled. */
  public void compile(Expr.Declare declare) {
    declare(declare);
    for (Expr target : declare.targets()) {
      if (target instanceof Expr.Variable variable && declare.keyword().equals("my")) {
        compiled.put(variable, find(variable.sigil(), variable.name().text()));
      }
    }
  }

  void declare(Expr.Declare declare) {
    for (Expr target : declare.targets()) {
      if (target instanceof Expr.Variable variable) {
        perl.setScope(
            perl.scope()
                .with(
                    variable.sigil(),
                    variable.name().text(),
                    meaning(declare.keyword(), variable)));
      }
    }
  }

  private Referent meaning(String keyword, Expr.Variable variable) {
    Name name = variable.name();
    if (keyword.equals("our")) {
      Glob glob = perl.symbols().resolve(name.text(), perl.currentPackage());
      glob.declare(heap, variable.sigil(), perl.span(name));
      return glob;
    } else if (keyword.equals("state")) {
      return stateOf(variable);
    }
    Container<?> first = compiled.isEmpty() ? null : compiled.remove(variable);
    return first != null ? first : Glob.fresh(heap, variable.sigil());
  }

  /** A hidden glob holds a {@code state} variable, so that it is passed on like any other. */
  private Glob stateOf(Node node) {
    return perl.symbols().glob("<state>", perl.scope().site.file().path() + ":" + node.start());
  }

  /** Whether a {@code state} variable has been initialised; asking marks it so. */
  Value isInitialized(Expr.Assign initialization) {
    ScalarVar done = stateOf(initialization).scalar(heap);
    Value before = done.get(heap);
    done.set(heap, Values.TRUE);
    return before;
  }

  Container<?> find(char sigil, String name) {
    Referent lexical = perl.scope().find(sigil, name);
    if (lexical instanceof Container<?> variable && !(lexical instanceof Glob)) {
      return variable;
    }
    if (name.equals("_") && sigil != '%') {
      return sigil == '@' ? perl.frame().arguments() : ScalarVar.of(heap, perl.topic());
    }
    return of(
        lexical instanceof Glob glob ? glob : perl.symbols().resolve(name, perl.currentPackage()),
        sigil);
  }

  Container<?> of(Glob glob, char sigil) {
    if (glob.packageName().equals(Symbols.SPECIAL)) {
      return perl.specials.variable(glob, sigil);
    }
    if (sigil != '%') {
      return glob.variable(heap, sigil);
    }
    HashVar hash = glob.hash(heap);
    if (isFilledUnseen(glob)) {
      hash.open(heap, "%" + glob.qualifiedName() + " is filled by code that we do not follow");
    }
    return hash;
  }

  /** Whether a hash is the own business of a modelled module, or of compiled code. */
  private boolean isFilledUnseen(Glob glob) {
    if (glob.name().startsWith("EXPORT") || glob.name().endsWith("::")) {
      return false;
    }
    Model model = perl.loader.model(glob.packageName());
    SharedObject library = perl.symbols().stash(glob.packageName()).traits().library();
    return library != null
        ? library.names(glob.packageName(), glob.name())
        : model != null && !model.runsSource();
  }

  /**
   * Reads a scalar. One that looks unset may have been set by code that we do not see.
   *
   * @param byName whether its name was computed
   */
  Value read(Place place, boolean byName) {
    Value value = place.get(heap);
    Glob home =
        value instanceof Undef && place instanceof ScalarVar variable ? variable.home() : null;
    if (home == null
        || home.packageName().startsWith("<")
        || home.packageName().equals(perl.currentPackage())) {
      return value;
    }
    Stash.Traits traits = perl.symbols().stash(home.packageName()).traits();
    boolean compiledIn =
        traits.library() != null && traits.library().names(home.packageName(), home.name());
    // `require $file unless ${"${class}::VERSION"}` ends the same whether or not it was loaded
    // before.
    boolean asksIfLoaded = byName && home.name().equals("VERSION");
    boolean foreign =
        !asksIfLoaded
            && traits.declaration() == null
            && !perl.isScript()
            && !perl.imports().isImporting();
    return compiledIn || foreign
        ? new Unknown("$" + home.qualifiedName() + " may be set elsewhere")
        : value;
  }

  /** Brings lexical imports into scope, now and whenever their statement is run. */
  public void importLexically(Stmt use, List<UseOutcome.Binding> bindings) {
    lexicals.put(use, bindings);
    enterLexicals(use);
  }

  /** Brings a statement's lexical imports into scope. */
  void enterLexicals(Stmt use) {
    for (UseOutcome.Binding binding : lexicals.getOrDefault(use, List.of())) {
      if (binding.target() instanceof Ref ref) {
        char sigil = Symbols.sigilOf(ref);
        perl.setScope(
            perl.scope().with(sigil, binding.name().substring(sigil == '&' ? 0 : 1), ref.target()));
      }
    }
  }
}
