package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.source.Span;
import java.util.function.Consumer;

/** Finds one kind of mistake. Rules hold no state, and run on many threads at once. */
public abstract class Rule {
  private final String code;
  private final Severity severity;
  private final String help;

  /**
   * @param help Markdown whose first paragraph is one sentence that says what the rule finds
   */
  protected Rule(String code, Severity severity, String help) {
    this.code = code;
    this.severity = severity;
    this.help = help;
  }

  public final String code() {
    return code;
  }

  /** That of most of its findings. */
  public final Severity severity() {
    return severity;
  }

  public final String help() {
    return help;
  }

  public final String summary() {
    return help.substring(0, help.indexOf("\n\n")).replace('\n', ' ');
  }

  /** Whether it runs only when asked for. */
  public boolean isOptIn() {
    return false;
  }

  protected abstract void check(CheckedFile file, Consumer<Finding> report);

  /** Called when another rule had too much to do in a file, and was stopped. */
  protected void noteStop(CheckedFile file, Rule stopped, Consumer<Finding> report) {}

  protected final Finding finding(Span span, String message) {
    return new Finding(
        code, severity, span, message, null, ImmutableList.of(), null, ImmutableList.of());
  }
}
