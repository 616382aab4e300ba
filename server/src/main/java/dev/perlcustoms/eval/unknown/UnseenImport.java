package dev.perlcustoms.eval.unknown;

import dev.perlcustoms.eval.state.Evaluation;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out how far an {@code import} that we cannot see may reach into its client. */
public final class UnseenImport {
  private static final Pattern PLAIN_NAME =
      Pattern.compile("[$@%&*]?(?:[a-z_]\\w*|[A-Z][A-Z\\d_]+)");

  private final Evaluation perl;
  private final String into;
  private final String module;
  private final List<Value> arguments;

  public UnseenImport(Evaluation perl, String into, String module, List<Value> arguments) {
    this.into = into;
    this.perl = perl;
    this.module = module;
    this.arguments = arguments;
  }

  public void account(String reason) {
    ImportRecorder recorder = perl.imports();
    Opening.Reach reach = arguments.isEmpty() ? defaults() : listed(recorder.statement());
    recorder.doubt(reason, Opening.Reach.NONE);
    if (!reach.equals(Opening.Reach.NONE)) {
      perl.symbols().blame(reason, Opening.Kind.UNFOLLOWED_CODE, module);
      perl.symbols().open(into, reason, reach);
    }
    if (makesAnExporter()) {
      perl.symbols().abandon(into, reason);
    }
  }

  /** As {@code use Exporter::Easy ...} and {@code use MooseX::Types -declare} do. */
  private boolean makesAnExporter() {
    return UnknownCode.suggestsExporting(
        Values.prepend(
            Values.str(module),
            arguments.stream()
                .filter(
                    each ->
                        each instanceof Str word
                            && (word.text().startsWith("-") || word.text().equals("import")))
                .toList()));
  }

  /**
   * A module that we have read, and whose parent we have not, gives what its {@code @EXPORT} says.
   */
  private Opening.Reach defaults() {
    Stash.Traits traits = perl.symbols().stash(module).traits();
    boolean read = traits.declaration() != null && traits.anything() == null;
    boolean plainParents =
        perl.inheritance.lineage(module).stream()
            .skip(1)
            .noneMatch(
                parent ->
                    parent instanceof Str name
                        && !perl.symbols().isDeclared(name.text())
                        && perl.loader.conventions().mayExportOwnNames(name.text()));
    return read && plainParents ? names(perl.symbols().items(module, "EXPORT")) : Opening.Reach.ANY;
  }

  /** Plain words of which the file goes on to use one are names to import, and not options. */
  private Opening.Reach listed(@Nullable Span statement) {
    perl.heap.budget().scan(statement == null ? 0 : statement.file().text().length() / 32);
    boolean plain =
        statement != null
            && !statement.text().contains("=>")
            && arguments.stream()
                .allMatch(
                    each -> each instanceof Str word && PLAIN_NAME.matcher(word.text()).matches())
            && !perl.loader.conventions().mayExportOwnNames(module)
            && arguments.stream()
                .limit(20)
                .anyMatch(
                    each ->
                        BareNames.isUsedAfter(
                            perl.loader,
                            statement,
                            SymbolName.of(String.valueOf(Values.text(each)))));
    return plain ? names(arguments) : Opening.Reach.ANY;
  }

  private static Opening.Reach names(List<Value> names) {
    return Opening.Reach.of(
        names.stream()
            .map(name -> name instanceof Str word ? SymbolName.of(word.text()).identifier() : "*")
            .toList());
  }
}
