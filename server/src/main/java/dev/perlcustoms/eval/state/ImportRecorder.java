package dev.perlcustoms.eval.state;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.ImportRecording;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.StashView;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The record of what one {@code use} or {@code no} does. Outside any, an idle one keeps nothing.
 */
public final class ImportRecorder implements ImportRecording, Symbols.Watcher {
  private static final Pattern ALTERNATIVES =
      Pattern.compile("(?:\\^|\\\\A)([-:]?)\\??(?:\\((?:\\?:)?)?([-:\\w|]+)\\)?(?:\\$|\\\\[zZ])");

  /** A framework at work for a package. */
  public record Service(Framework framework, String packageName) {}

  private record Slot(Glob glob, char sigil) {}

  private record Install(Value before, Origin origin, boolean certain) {}

  private final Evaluation perl;
  private final @Nullable Span statement;
  private final @Nullable Span module;
  private final String client;
  private final Map<Slot, Install> installs = new LinkedHashMap<>();
  private final Set<Glob> removals = new LinkedHashSet<>();
  public final List<UseOutcome.Binding> lexicals = new ArrayList<>();
  public final List<Service> services = new ArrayList<>();
  public final List<Problem> problems = new ArrayList<>();

  /** The words that {@link #probe} was tested against. */
  public final Set<String> tested = new LinkedHashSet<>();

  /** An argument passed only to see what an {@code import} compares it with. */
  public @Nullable Value probe;

  public boolean importing;

  /** The first entry of the catalogue that the statement rests on. */
  public @Nullable Assumption assumption;

  /** A package whose subs have run though it is partly in C, and so is not wholly known to us. */
  public @Nullable String halfSeen;

  /** The package of the Perl sub that died last. */
  public @Nullable String diedIn;

  /** Whether doubts are being passed over; see {@link Perl#generate}. */
  public boolean muted;

  private final Map<String, Origin> expected = new HashMap<>();
  private @Nullable Origin origin;
  private boolean refused;
  private @Nullable String reason;
  private @Nullable String guess;
  private Opening.Reach reach = Opening.Reach.NONE;

  public ImportRecorder(
      Evaluation perl, @Nullable Span statement, @Nullable Span module, String client) {
    this.perl = perl;
    this.statement = statement;
    this.module = module;
    this.client = client;
  }

  public static ImportRecorder idle(Evaluation perl) {
    return new ImportRecorder(perl, null, null, "main");
  }

  public boolean isActive() {
    return statement != null;
  }

  public boolean isImporting() {
    return importing;
  }

  @Override
  public String client() {
    return muted ? "<generator>" : client;
  }

  public @Nullable String reason() {
    return reason;
  }

  @Override
  public void doubt(String why) {
    doubt(why, Opening.Reach.ANY);
  }

  /** Says that the statement may do more than we see, but give its package only these subs. */
  public void doubt(String why, Opening.Reach more) {
    if (isActive() && !muted) {
      // The first reason that bears on the package's subs says more than an earlier one that does
      // not.
      boolean widens = reach.equals(Opening.Reach.NONE) && !more.equals(Opening.Reach.NONE);
      reason = reason == null || (widens && !refused) ? why : reason;
      reach = reach.or(more);
    }
  }

  /** Notes that perl stops here, though we go on so as to judge the rest. */
  public void refuse(Problem problem, String why) {
    refused = true;
    problems.add(problem);
    doubt(why, Opening.Reach.NONE);
  }

  public boolean isRefused() {
    return refused;
  }

  /** Where the statement stands; null outside any. */
  public @Nullable Span statement() {
    return statement;
  }

  /** The subs that the statement may have given its package unseen. */
  public Opening.Reach reach() {
    return reach;
  }

  @Override
  public void guess(String why) {
    guess = guess == null ? why : guess;
  }

  /** Why what happened may not be what perl does. */
  public @Nullable String guess() {
    return guess;
  }

  @Override
  public void assume(Assumption assumed) {
    assumption = assumption == null && isActive() ? assumed : assumption;
  }

  @Override
  public void servedBy(Framework framework, String packageName) {
    if (isActive()) {
      services.add(new Service(framework, packageName));
    }
  }

  @Override
  public void export(String into, String name, Value reference, Origin how) {
    origin = how;
    try {
      Symbols symbols = perl.symbols();
      symbols.assign(
          name.contains("::") ? symbols.resolve(name, into) : symbols.glob(into, name),
          reference,
          Values.UNDEF);
    } finally {
      origin = null;
    }
  }

  @Override
  public void expect(String name, Origin how) {
    expected.put(name, how);
  }

  @Override
  public void exportLexically(String name, Value reference, Origin how) {
    if (isActive()) {
      lexicals.add(
          new UseOutcome.Binding(
              client, name, perl.branches.isCertain(), reference, how, Values.UNDEF, true));
    }
  }

  @Override
  public Problem error(
      Problem.Kind kind,
      Value at,
      @Nullable String symbol,
      String message,
      List<String> suggestions) {
    return new Problem(
        kind,
        Severity.ERROR,
        place(at),
        message,
        symbol,
        ImmutableList.copyOf(suggestions),
        ImmutableList.of());
  }

  @Override
  public void warn(
      Problem.Kind kind,
      Value at,
      @Nullable String symbol,
      String message,
      List<String> suggestions) {
    if (isActive() && perl.branches.isCertain()) {
      Problem problem =
          new Problem(
              kind,
              Severity.WARNING,
              place(at),
              message,
              symbol,
              ImmutableList.copyOf(suggestions),
              ImmutableList.of());
      if (!problems.contains(problem)) {
        problems.add(problem);
      }
    }
  }

  @Override
  public boolean isWritten(Value value) {
    Span span = spanOf(value);
    return statement != null && span != null && statement.encloses(span);
  }

  private Span place(Value at) {
    Span span = spanOf(at);
    boolean visible =
        isActive() ? isWritten(at) : span != null && perl.findings().isAbout(span.file());
    return span != null && visible ? span : module != null ? module : perl.callSite();
  }

  private static @Nullable Span spanOf(Value value) {
    return value instanceof Ref ref && ref.target() instanceof Regex regex
        ? regex.span()
        : Values.span(value);
  }

  @Override
  public void installed(Glob glob, char sigil, Value before, Value name) {
    if (sigil == '&') {
      noteMaker(glob);
    }
    // What a module installs in itself is its own business, as in perl, which flags no import.
    boolean internal =
        glob.packageName().equals(perl.currentPackage()) && !glob.packageName().equals(client);
    if (importing
        && !internal
        && isIdentifier(glob.name())
        && !glob.packageName().startsWith("<")) {
      Install earlier = installs.get(new Slot(glob, sigil));
      Origin how =
          expected.getOrDefault(
              glob.name(), origin != null ? origin : new Origin(glob.name(), name));
      installs.put(
          new Slot(glob, sigil),
          new Install(
              earlier == null ? before : earlier.before(),
              how,
              perl.branches.isCertain() || (earlier != null && earlier.certain())));
    }
  }

  /** Finds the call, such as {@code __PACKAGE__->mk_accessors(...)}, that has a sub generated. */
  private void noteMaker(Glob glob) {
    Sub sub = Values.target(glob.slot(perl.heap, '&'), Sub.class);
    String owner = glob.packageName();
    if (sub == null || !(sub.body() instanceof Closure) || !sub.packageName().equals(owner)) {
      return;
    }
    for (Frame frame = perl.frame(); frame != null; frame = frame.outer()) {
      Sub running = frame.sub();
      if (running != null
          && frame.caller().packageName().equals(owner)
          && !running.packageName().equals(owner)) {
        sub.setMadeAt(perl.heap, frame.caller().span());
        return;
      }
    }
  }

  private static boolean isIdentifier(String name) {
    return !name.isEmpty()
        && !Character.isDigit(name.charAt(0))
        && name.chars().allMatch(c -> c == '_' || Character.isLetterOrDigit(c));
  }

  @Override
  public void removed(Glob glob) {
    if (importing) {
      removals.add(glob);
    }
  }

  @Override
  public void opened(String packageName, String why) {
    if (packageName.equals(client)) {
      doubt(why, Opening.Reach.NONE);
    }
  }

  public void compared(Value a, Value b) {
    if (probe != null
        && Values.identical(a, probe) != Values.identical(b, probe)
        && (Values.identical(a, probe) ? b : a) instanceof Str word) {
      tested.add(word.text());
    }
  }

  public void lookedUp(Place.Entry entry) {
    if (probe != null
        && Values.identical(entry.key(), probe)
        && !(entry.hash() instanceof StashView)) {
      entry.hash().pairs(perl.heap).forEach(pair -> tested.add(pair.key().text()));
    }
  }

  public void matched(Value subject, Value pattern) {
    if (probe != null && Values.identical(subject, probe) && pattern instanceof Str source) {
      Matcher words = ALTERNATIVES.matcher(source.text());
      if (words.matches()) {
        Splitter.on('|').split(words.group(2)).forEach(word -> tested.add(words.group(1) + word));
      }
    }
  }

  /** What is installed now that the statement is over. Any doubt about it becomes the reason. */
  public List<UseOutcome.Binding> bindings() {
    List<UseOutcome.Binding> bindings = new ArrayList<>();
    installs.forEach(
        (slot, install) -> {
          Glob glob = slot.glob();
          char shown = slot.sigil() != '*' ? slot.sigil() : glob.has(perl.heap, '&') ? '&' : '$';
          Value now = glob.slot(perl.heap, shown);
          if (!(now instanceof Undef)) {
            boolean certain =
                Values.defined(now) == Truth.YES
                    && (install.certain() || install.before() instanceof Undef);
            // A module that may patch some other package leaves what it gives its client no less
            // known.
            if (!certain
                && (glob.packageName().equals(client) || isWritten(install.origin().request()))) {
              doubt(
                  Values.isKnown(now) ? "it may import " + glob.name() : Values.reason(now),
                  Opening.Reach.NONE);
            }
            String name = slot.sigil() == '&' ? glob.name() : slot.sigil() + glob.name();
            bindings.add(
                new UseOutcome.Binding(
                    glob.packageName(),
                    name,
                    certain,
                    now,
                    install.origin(),
                    slot.sigil() == '&' ? install.before() : Values.UNDEF,
                    false));
          }
        });
    bindings.addAll(lexicals);
    return bindings;
  }

  public List<String> removedNames() {
    List<String> names = new ArrayList<>();
    for (Glob glob : removals) {
      Value now = glob.slot(perl.heap, '&');
      if (now instanceof Undef) {
        names.add(glob.name());
      } else if (Values.defined(now) == Truth.MAYBE) {
        doubt(Values.reason(now), Opening.Reach.NONE);
      }
    }
    return names;
  }
}
