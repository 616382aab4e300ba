package dev.perlcustoms.manifest;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.load.Loader;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a cpanfile, Makefile.PL or Build.PL by evaluating it, within the evaluator's limits. */
final class PerlManifest {
  private static final ImmutableSet<String> OTHER_KEYWORDS =
      ImmutableSet.of("on", "feature", "conflicts", "mirror", "options", "osname");

  private final ManifestBuilder manifest;
  private final SourceFile file;
  private final ManifestKeywords keywords;
  private final Path root;
  private final Function<Path, Lookup> files;

  PerlManifest(ManifestBuilder manifest, Path root, Function<Path, Lookup> files) {
    this.manifest = manifest;
    this.file = manifest.file();
    this.keywords = new ManifestKeywords(manifest);
    this.root = root;
    this.files = files;
  }

  void readCpanfile() {
    Model core = requireNonNull(Models.of(Model.CORE));
    Model withKeywords =
        module -> {
          core.define(module);
          keywords.defineForCpanfile(module.sibling("main"));
        };
    evaluate((module, ours) -> module.equals(Model.CORE) ? withKeywords : null);
    checkCalls();
  }

  void readBuildScript() {
    BuildTools tools = new BuildTools(manifest, keywords);
    String failure = evaluate(tools::model);
    if (!tools.wasCalled()) {
      List<Stmt> statements = file.tree().root().statements();
      int last = statements.isEmpty() ? 0 : statements.get(statements.size() - 1).start();
      manifest.fail(
          file.span(last, last),
          "we cannot follow it to a call of WriteMakefile, WriteAll or Module::Build->new"
              + (failure == null ? "" : ", as " + failure),
          /* computed= */ true);
    }
  }

  /** Returns why it may have died, if it may. */
  @CanIgnoreReturnValue
  private @Nullable String evaluate(ManifestHost.Tools tools) {
    checkSyntax(file.tree().root());
    SearchPath path =
        new SearchPath(
            ImmutableList.of(root, root.resolve("lib"), root.resolve("inc")), null, root);
    // As a module, since the evaluator passes over most of a script's top level.
    Unit.Request request =
        new Unit.Request(
            String.valueOf(file.path().getFileName()), file.path(), Unit.Role.SOURCE, path);
    return Loader.evaluate(new ManifestHost(files, tools, path), request, file, null)
        .findings
        .failure;
  }

  private void checkSyntax(Node node) {
    if (node instanceof Stmt.Broken) {
      manifest.fail(
          file.span(node.start(), node.end()),
          "this statement does not parse",
          /* computed= */ false);
    } else if (node instanceof Stmt.UseVersion version && !version.no()) {
      manifest.needPerl(version.version().text());
    }
    Trees.forEachChild(node, this::checkSyntax);
  }

  /** Finds a misspelt keyword, or a requirement that evaluation did not get to. */
  private void checkCalls() {
    Set<Integer> reached =
        keywords.reached().stream()
            .filter(span -> span.file() == file)
            .map(Span::line)
            .collect(toImmutableSet());
    Usages usages = Usages.in(file);
    for (Usage call : usages.all()) {
      Span span = file.span(call.start(), call.end());
      if (!call.needsSub() || call.isQualified() || OTHER_KEYWORDS.contains(call.name())) {
        continue;
      }
      if (ManifestKeywords.DECLARING.contains(call.name())) {
        if (!reached.contains(span.line()) && !reached.contains(lineOfStatement(call.start()))) {
          manifest.fail(span, "we cannot follow it as far as this line", /* computed= */ false);
          break;
        }
      } else if (file.tree().uses().isEmpty()
          && usages.named(call.name()).stream()
              .noneMatch(other -> other.kind() == Usage.Kind.SUB_DEFINITION)) {
        manifest.fail(
            span, "a cpanfile has no keyword \"" + call.name() + "\"", /* computed= */ false);
      }
    }
    usages.dynamics().stream()
        .filter(
            dynamic ->
                dynamic.kind() == Dynamic.Kind.FILE || dynamic.kind() == Dynamic.Kind.STRING_EVAL)
        .filter(dynamic -> keywords.reached().stream().allMatch(span -> span.file() == file))
        .forEach(
            dynamic ->
                manifest.fail(
                    file.span(dynamic.start(), dynamic.end()),
                    "it runs code that we cannot find",
                    /* computed= */ true));
  }

  /** The evaluator places a call at the start of its statement. */
  private int lineOfStatement(int offset) {
    int start = 0;
    for (Node node = file.tree().root();
        node != null;
        node = Nodes.childAt(node, offset).orElse(null)) {
      start = node instanceof Stmt ? node.start() : start;
    }
    return file.span(start, start).line();
  }
}
