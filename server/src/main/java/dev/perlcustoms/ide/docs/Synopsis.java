package dev.perlcustoms.ide.docs;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Signature;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to call a sub, and what its author says of it. */
public final class Synopsis {
  private static final Pattern PROTOTYPE_PART = Pattern.compile("\\\\?(?:\\[[^]]*]|[$@%&*_+])");
  private static final Splitter COMMAS = Splitter.on(',').trimResults().omitEmptyStrings();

  private Synopsis() {}

  /** Such as {@code total($price, $count = 1)}; just the name if its parameters are unknown. */
  public static String label(Codebase codebase, String name, @Nullable Definition definition) {
    return Optional.ofNullable(definition)
        .flatMap(known -> parameters(codebase, known))
        .map(parameters -> name + "(" + String.join(", ", parameters) + ")")
        .orElse(name);
  }

  /** From the first that tells: a signature, the sub's first lines, its POD, its prototype. */
  public static Optional<List<String>> parameters(Codebase codebase, Definition definition) {
    Span span = definition.span();
    if (span == null || !SymbolName.of(definition.name()).isSub()) {
      return Optional.empty();
    }
    Optional<Subroutine> sub = Optional.ofNullable(definition.syntax());
    return inCode(definition)
        .or(() -> documented(codebase, span.file(), definition.name()))
        .or(() -> sub.map(Subroutine::prototype).map(Synopsis::prototyped));
  }

  /** What a call of a method passes in its parentheses. */
  public static Optional<List<String>> methodParameters(Codebase codebase, Definition definition) {
    return methodParametersInCode(definition)
        .or(
            () ->
                Optional.ofNullable(definition.span())
                    .flatMap(span -> documented(codebase, span.file(), definition.name())));
  }

  /** The same without a look at the POD, and so cheap enough for a whole list of methods. */
  public static Optional<List<String>> methodParametersInCode(Definition definition) {
    boolean implicitInvocant = definition.syntax() != null && definition.syntax().method();
    return inCode(definition)
        .map(
            all ->
                implicitInvocant || all.isEmpty() || !all.get(0).startsWith("$")
                    ? all
                    : all.subList(1, all.size()))
        // After "my $self = shift", the rest of @_ may be used anywhere.
        .filter(rest -> !rest.isEmpty() || requireNonNull(definition.syntax()).signature() != null);
  }

  private static Optional<List<String>> inCode(Definition definition) {
    Span span = definition.span();
    Subroutine sub = definition.syntax();
    if (span == null || sub == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(sub.signature())
        .map(signature -> declared(span.file(), signature))
        .or(
            () ->
                Optional.ofNullable(sub.body())
                    .map(Synopsis::unpacked)
                    .filter(it -> !it.isEmpty()));
  }

  /** Its POD, or else the comment above it. */
  public static Prose documentation(
      Codebase codebase, String name, @Nullable Definition definition) {
    Span span = definition == null ? null : definition.span();
    if (definition == null || span == null) {
      return Prose.EMPTY;
    }
    return manuals(codebase, span.file())
        .map(Pod::of)
        .flatMap(pod -> pod.about(name).or(() -> pod.about(definition.name())).stream())
        .findFirst()
        .orElseGet(() -> commentAbove(span));
  }

  /** A module's file, and the {@code .pod} beside it if there is one. */
  public static Stream<SourceFile> manuals(Codebase codebase, SourceFile module) {
    String name = String.valueOf(module.path().getFileName());
    if (!name.endsWith(".pm")) {
      return Stream.of(module);
    }
    Path manual = module.path().resolveSibling(name.replaceFirst("pm$", "pod"));
    try {
      return Stream.of(module, codebase.source(manual));
    } catch (UnreadableFileException e) {
      return Stream.of(module);
    }
  }

  private static List<String> declared(SourceFile file, Signature signature) {
    List<String> parameters = new ArrayList<>();
    for (Signature.Parameter parameter : signature.parameters()) {
      String text = spelled(parameter.variable());
      Expr fallback = parameter.fallback();
      if (fallback != null && fallback.end() <= file.text().length()) {
        String value = file.span(fallback.start(), fallback.end()).text();
        text +=
            " " + parameter.operator() + " " + CharMatcher.whitespace().collapseFrom(value, ' ');
      }
      parameters.add(text);
    }
    return parameters;
  }

  /** The variables that the first statements take from {@code @_}. */
  private static List<String> unpacked(Block body) {
    List<String> parameters = new ArrayList<>();
    for (Stmt statement : body.statements()) {
      if (!(statement instanceof Stmt.Expression expression
          && expression.expr() instanceof Expr.Assign assign
          && assign.target() instanceof Expr.Declare declare)) {
        break;
      }
      boolean takesAll = isArguments(assign.value());
      if (!takesAll && !isShift(assign.value())) {
        break;
      }
      for (Expr target : declare.targets()) {
        parameters.add(target instanceof Expr.Variable variable ? spelled(variable) : "undef");
      }
      if (takesAll) {
        break;
      }
    }
    return parameters;
  }

  private static boolean isArguments(Expr expr) {
    return expr instanceof Expr.Variable variable && spelled(variable).equals("@_");
  }

  /** Also with a default, as in {@code shift // 1}. */
  private static boolean isShift(Expr expr) {
    return expr instanceof Expr.Binary binary
        ? isShift(binary.left())
        : expr instanceof Expr.Call call
            && call.name().text().equals("shift")
            && call.arguments().stream().allMatch(Synopsis::isArguments);
  }

  private static String spelled(Expr.Variable variable) {
    return variable.sigil() + variable.name().text();
  }

  private static Optional<List<String>> documented(
      Codebase codebase, SourceFile module, String name) {
    Pattern call = Pattern.compile(Pattern.quote(name) + " ?\\(([^()]+)\\)");
    return manuals(codebase, module)
        .flatMap(manual -> Pod.of(manual).headings(name).stream())
        .flatMap(heading -> call.matcher(heading.plain()).results())
        .findFirst()
        .map(match -> COMMAS.splitToList(match.group(1)));
  }

  private static List<String> prototyped(String prototype) {
    return PROTOTYPE_PART
        .matcher(prototype)
        .results()
        .map(MatchResult::group)
        .collect(ImmutableList.toImmutableList());
  }

  private static Prose commentAbove(Span name) {
    SourceFile file = name.file();
    Deque<String> comment = new ArrayDeque<>();
    for (int line = name.line() - 2; line >= 0; line--) {
      String text = file.span(file.lines().start(line), file.lines().end(line)).text().strip();
      if (!text.startsWith("#") || text.startsWith("#!")) {
        break;
      }
      comment.addFirst(text.replaceFirst("^#[#=*-]*", ""));
    }
    return Prose.text(String.join(" ", comment).strip());
  }
}
