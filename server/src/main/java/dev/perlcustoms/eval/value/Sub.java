package dev.perlcustoms.eval.value;

import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/** A subroutine. One without a body is a stub: it stands for whatever has its name when called. */
public final class Sub extends Referent {
  /** The name of a sub that has none. */
  public static final String ANONYMOUS = "__ANON__";

  /** What runs when a sub is called; the evaluator knows the kinds. */
  public interface Body {}

  private final @Nullable Span span;
  private final @Nullable Subroutine syntax;
  private String packageName;
  private String name;
  private @Nullable Body body;
  private @Nullable String prototype;
  private @Nullable Span madeAt;

  public Sub(
      Heap heap,
      String packageName,
      String name,
      @Nullable Span span,
      @Nullable Subroutine syntax,
      @Nullable Body body) {
    super(heap);
    this.packageName = packageName;
    this.name = name;
    this.span = span;
    this.syntax = syntax;
    this.body = body;
    this.prototype = syntax == null ? null : syntax.prototype();
  }

  public static Sub stub(Heap heap, String packageName, String name) {
    return new Sub(heap, packageName, name, null, null, null);
  }

  public String packageName() {
    return packageName;
  }

  public String name() {
    return name;
  }

  public String qualifiedName() {
    return packageName + "::" + name;
  }

  public @Nullable Span span() {
    return span;
  }

  public @Nullable Subroutine syntax() {
    return syntax;
  }

  public @Nullable Body body() {
    return body;
  }

  public @Nullable String prototype() {
    return prototype;
  }

  public void setPrototype(Heap heap, @Nullable String prototype) {
    if (owner == heap) {
      this.prototype = prototype;
    }
  }

  /** For a sub that other code generated for a package, the start of the statement that asked. */
  public @Nullable Span madeAt() {
    return madeAt;
  }

  public void setMadeAt(Heap heap, Span statement) {
    if (owner == heap && madeAt == null) {
      madeAt = statement;
    }
  }

  /** Puts a model in place of its code. */
  public void setBody(Heap heap, Body body) {
    if (owner == heap) {
      this.body = body;
    }
  }

  /** Gives an anonymous sub the name under which it is first installed. */
  public void christen(Heap heap, String packageName, String name) {
    if (owner == heap && this.name.equals(ANONYMOUS)) {
      this.packageName = packageName;
      this.name = name;
    }
  }

  /** Whether both are the same code, even if its module was evaluated twice. */
  public boolean isSame(Sub other) {
    return this == other
        || (!name.equals(ANONYMOUS)
            && name.equals(other.name)
            && packageName.equals(other.packageName)
            && (span == null || other.span == null || span.samePlace(other.span)));
  }

  @Override
  public String type() {
    return "CODE";
  }
}
