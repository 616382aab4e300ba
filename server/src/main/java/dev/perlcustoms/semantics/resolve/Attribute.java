package dev.perlcustoms.semantics.resolve;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Operand;
import dev.perlcustoms.usage.Usages;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a {@code has} line says of the values that its accessor gives. */
record Attribute(String name, List<Expr> options, Definition accessor, SourceFile file) {
  private static final Pattern CLASS_IN_TYPE =
      Pattern.compile(
          "(?:(?:Maybe|InstanceOf|class_type)\\s*[\\[(]\\s*)*['\"]?([\\w:]+)['\"]?[\\s\\])]*");

  /** Empty unless the definition is that of an attribute's reader. */
  static Optional<Attribute> readBy(Definition accessor) {
    Span span = accessor.span();
    if (span == null || isNamedSub(span)) {
      return Optional.empty();
    }
    for (Node node = span.file().tree().root();
        node != null;
        node = Nodes.childAt(node, span.start()).orElse(null)) {
      if (node instanceof Expr.Call call
          && call.name().text().equals("has")
          && call.arguments().size() > 1) {
        List<Expr> options =
            call.arguments().stream().skip(1).flatMap(Attribute::flattened).toList();
        Expr names = call.arguments().get(0);
        Attribute attribute =
            new Attribute(
                names instanceof Expr.Text text ? text.value() : span.text(),
                options,
                accessor,
                span.file());
        boolean isAttributesOwn = span.end() <= names.end() && span.text().equals(accessor.name());
        return isAttributesOwn
                || attribute
                    .text("reader")
                    .or(() -> attribute.text("accessor"))
                    .filter(accessor.name()::equals)
                    .isPresent()
            ? Optional.of(attribute)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static boolean isNamedSub(Span name) {
    Tokens tokens = name.file().tree().tokens();
    return tokens.kind(tokens.indexAt(name.start())) == TokenKind.NAME;
  }

  private static Stream<Expr> flattened(Expr expr) {
    return expr instanceof Expr.Group group
        ? group.items().stream().flatMap(Attribute::flattened)
        : Stream.of(expr);
  }

  /** Mojo::Base takes the default first, and its accessors return the object when they set. */
  boolean chains() {
    return options.size() % 2 == 1;
  }

  Optional<String> declaredClass() {
    return option("isa")
        .map(
            type ->
                CLASS_IN_TYPE.matcher(
                    type instanceof Expr.Text text
                        ? text.value()
                        : file.span(type.start(), type.end()).text()))
        .filter(Matcher::matches)
        .map(type -> type.group(1));
  }

  Optional<Operand> defaultValue() {
    return (chains() ? Optional.of(options.get(0)) : option("default").or(() -> option("builder")))
        .flatMap(
            value ->
                value instanceof Expr.AnonymousSub code
                    ? Optional.of(Usages.resultOf(code.sub(), accessor.packageName(), file))
                    : Optional.empty());
  }

  Optional<String> builder() {
    boolean lazy =
        option("lazy_build").isPresent()
            || option("builder").isPresent()
            || text("is").filter("lazy"::equals).isPresent();
    return text("builder").or(() -> lazy ? Optional.of("_build_" + name) : Optional.empty());
  }

  private Optional<String> text(String key) {
    return option(key)
        .flatMap(
            value ->
                value instanceof Expr.Text text ? Optional.of(text.value()) : Optional.empty());
  }

  private Optional<Expr> option(String key) {
    return IntStream.range(1, options.size())
        .filter(i -> options.get(i - 1) instanceof Expr.Text text && text.value().equals(key))
        .mapToObj(options::get)
        .findFirst();
  }
}
