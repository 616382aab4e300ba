package dev.perlcustoms.eval.load;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Table;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.imports.CircularImports;
import dev.perlcustoms.eval.imports.UseExecutor;
import dev.perlcustoms.eval.state.EvaluationFindings;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Evaluates a large cycle of modules once for all its members.
 *
 * <p>A member that is loaded first sees the others complete. To give each that view, a {@code use}
 * of a member that is still loading is put off until all are loaded. A member that could tell the
 * difference, as by calling an import that was put off, is left out of the result and evaluated on
 * its own.
 */
final class SharedCycle {
  /** Deeper than this, a {@code use} of a member is put off too. */
  private static final int MOST_DEPTH = 100;

  private record PutOff(String user, Stmt.Use use, Block block, Pad scope) {}

  /** A member's {@code use} of another, and what the member had set up by then. */
  private record Exit(Span place, boolean hasImport, boolean hasLists) {}

  private final Interpreter perl;
  private final UseExecutor uses;
  private final ImmutableMap<String, UseGraph.Member> members;
  private final Map<String, EvaluationFindings> findings = new LinkedHashMap<>();
  private final Deque<String> loading = new ArrayDeque<>();
  private final Set<String> unfinished = new HashSet<>();
  private final List<PutOff> putOff = new ArrayList<>();
  private final Table<String, String, Exit> exits = HashBasedTable.create();

  /** The packages that wait for an import. */
  private final Set<String> waiting = new HashSet<>();

  /** For each qualified name in a waiting package, the members that have looked it up. */
  private final SetMultimap<String, String> askers = HashMultimap.create();

  private final Set<String> disturbed = new HashSet<>();

  SharedCycle(Interpreter perl, UseExecutor uses, ImmutableMap<String, UseGraph.Member> members) {
    this.perl = perl;
    this.uses = uses;
    this.members = members;
  }

  boolean holds(Unit.Request request) {
    UseGraph.Member member = members.get(ModuleName.describe(request.key()));
    return member != null && member.file().path().equals(request.file());
  }

  /** Loads every member, and returns the findings of those for which the order did not matter. */
  Map<String, EvaluationFindings> evaluate() {
    members.keySet().forEach(this::require);
    Sets.union(waiting, members.keySet()).forEach(name -> perl.symbols().stash(name).observe(null));
    putOff.forEach(this::catchUp);
    findings.forEach(this::settle);
    reportEarlyImports();
    findings.keySet().removeAll(disturbed);
    return findings;
  }

  private void require(String member) {
    try {
      perl.require(Values.str(member));
    } catch (Budget.Exceeded | Jump e) {
      disturbed.add(member);
    }
  }

  /** Runs the evaluation of one member's file. */
  void load(String member, SourceFile file, Runnable work) {
    EvaluationFindings own = new EvaluationFindings(file);
    findings.put(member, own);
    loading.push(member);
    unfinished.add(member);
    observe(member);
    try {
      perl.reportingTo(own, work);
    } finally {
      loading.pop();
      unfinished.remove(member);
      perl.findings().mayStop(own.stop);
      perl.findings().failed(own.failure);
    }
  }

  private void observe(String packageName) {
    perl.symbols().stash(packageName).observe(name -> lookedUp(packageName, name));
  }

  private void lookedUp(String packageName, String name) {
    String asker = loading.peek();
    if (asker == null) {
      return;
    } else if (unfinished.contains(packageName)
        && !packageName.equals(asker)
        && !name.equals("VERSION")) {
      disturbed.add(asker);
    }
    if (waiting.contains(packageName)) {
      askers.put(packageName + "::" + name, asker);
    }
  }

  /** Told of each {@code use}; true if it is to be carried out later. */
  boolean putsOff(Stmt.Use use, Block block) {
    String user = loading.peek();
    String used = use.module().text();
    if (user == null || !perl.findings().isAbout(perl.scope().site.file())) {
      return false;
    }
    UseGraph.loadedBy(use)
        .filter(name -> members.containsKey(name) && !exits.contains(user, name))
        .forEach(name -> exits.put(user, name, exit(user, use)));
    boolean tooDeep =
        loading.size() > MOST_DEPTH && members.containsKey(used) && !findings.containsKey(used);
    if (used.equals(user) || !(unfinished.contains(used) || tooDeep)) {
      return false;
    }
    putOff.add(new PutOff(user, use, block, perl.scope()));
    waiting.add(perl.currentPackage());
    observe(perl.currentPackage());
    if (tooDeep) {
      unfinished.add(used);
      observe(used);
    }
    return true;
  }

  private Exit exit(String user, Stmt.Use use) {
    boolean hasLists =
        !perl.symbols().items(user, "EXPORT").isEmpty()
            || !perl.symbols().items(user, "EXPORT_OK").isEmpty();
    // Looking for the method is our own doing, and disturbs no one.
    boolean wasDisturbed = disturbed.contains(user);
    boolean hasImport = perl.inheritance.method(user, "import") instanceof Ref;
    if (!wasDisturbed) {
      disturbed.remove(user);
    }
    return new Exit(perl.span(use.module()), hasImport, hasLists);
  }

  private void catchUp(PutOff statement) {
    EvaluationFindings own = requireNonNull(findings.get(statement.user));
    perl.heap
        .budget()
        .forAnotherFile(
            () ->
                perl.reportingTo(
                    own,
                    () ->
                        perl.inFile(
                            statement.scope.site.file(),
                            () -> {
                              perl.setScope(statement.scope);
                              perl.setOffset(statement.use.start());
                              uses.run(statement.use, statement.block);
                              perl.scopeEnds.reach(statement.block);
                              return List.of();
                            })));
    UseOutcome outcome = own.outcomes.get(own.outcomes.size() - 1);
    for (UseOutcome.Binding binding : outcome.bindings()) {
      disturbed.addAll(
          askers.get(binding.packageName() + "::" + SymbolName.of(binding.name()).identifier()));
    }
    if (!outcome.removed().isEmpty()
        || outcome.bindings().stream()
            .anyMatch(
                binding ->
                    binding.lexical()
                        || (binding.before() instanceof Ref before
                            && !Values.same(before, binding.target())))) {
      disturbed.add(statement.user);
    }
  }

  /** Each member loads all the others. A fault that rests on one of them is best seen afresh. */
  private void settle(String member, EvaluationFindings own) {
    own.failed(perl.findings().failure);
    if (own.outcomes.stream()
        .anyMatch(
            outcome ->
                members.containsKey(outcome.syntax().module().text())
                    && !outcome.problems().isEmpty())) {
      disturbed.add(member);
    }
  }

  /** Tells each member who would import from it too early, if it were loaded first. */
  private void reportEarlyImports() {
    ListMultimap<String, String> users = ArrayListMultimap.create();
    members.forEach((name, member) -> member.uses().forEach(used -> users.put(used, name)));
    findings.forEach(
        (module, own) -> {
          CircularImports report = new CircularImports(perl);
          Supplier<Map<String, String>> routes = Suppliers.memoize(() -> routesFrom(module));
          for (String user : users.get(module)) {
            EvaluationFindings theirs = findings.get(user);
            for (UseOutcome outcome : theirs == null ? List.<UseOutcome>of() : theirs.outcomes) {
              if (outcome.syntax().module().text().equals(module)
                  && !outcome.bindings().isEmpty()
                  && !user.equals(module)) {
                List<String> chain = chain(routes.get(), user);
                Exit exit = exits.get(module, chain.get(1));
                if (exit == null) {
                  // The way there starts with no `use`, so we have not noted what was set up by
                  // then.
                  disturbed.add(module);
                } else if (!(exit.hasImport && exit.hasLists)) {
                  Span place =
                      requireNonNull(members.get(user))
                          .file()
                          .span(outcome.syntax().module().start(), outcome.syntax().module().end());
                  report.add(
                      new CircularImports.Early(
                          exit.place,
                          place,
                          chain,
                          outcome.arguments(),
                          exit.hasImport && !outcome.arguments().isEmpty(),
                          name -> importsElsewhere(requireNonNull(theirs), module, name)));
                }
              }
            }
          }
          perl.reportingTo(own, report::report);
        });
  }

  /** For each member, the one before it on a shortest way from {@code start}. */
  private Map<String, String> routesFrom(String start) {
    Map<String, String> before = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      String from = pending.remove();
      for (String to : requireNonNull(members.get(from)).uses()) {
        if (!to.equals(start) && before.putIfAbsent(to, from) == null) {
          pending.add(to);
        }
      }
    }
    return before;
  }

  private static List<String> chain(Map<String, String> before, String end) {
    List<String> chain = new ArrayList<>();
    for (String at = end; at != null; at = before.get(at)) {
      chain.add(at);
    }
    return Lists.reverse(chain);
  }

  private static boolean importsElsewhere(EvaluationFindings user, String module, String name) {
    return user.outcomes.stream()
        .filter(outcome -> !outcome.syntax().module().text().equals(module))
        .flatMap(outcome -> outcome.bindings().stream())
        .anyMatch(binding -> binding.name().equals(name));
  }
}
