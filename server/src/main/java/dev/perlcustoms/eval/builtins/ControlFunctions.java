package dev.perlcustoms.eval.builtins;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.exec.Builtin;
import dev.perlcustoms.eval.exec.BuiltinArguments;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.exec.Places;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Frame;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** The built-ins that jump, load code, or look at the call stack. */
public final class ControlFunctions {
  private ControlFunctions() {}

  static void addTo(ImmutableMap.Builder<String, Builtin> table) {
    table.put(
        "return",
        (perl, call, want) -> {
          throw Jump.of(Jump.Kind.RETURN, List.copyOf(perl.calls.returned(call)));
        });
    table.put(
        "next",
        (perl, call, want) -> {
          throw leave(Jump.Kind.NEXT, call);
        });
    table.put(
        "last",
        (perl, call, want) -> {
          throw leave(Jump.Kind.LAST, call);
        });
    table.put(
        "redo",
        (perl, call, want) -> {
          throw perl.unsupported("redo");
        });
    table.put(
        "goto",
        (perl, call, want) -> {
          throw goTo(perl, call);
        });
    table.put(
        "die",
        (perl, call, want) -> {
          throw perl.die(BuiltinArguments.rest(perl, call, 0));
        });
    table.put(
        "exit",
        (perl, call, want) -> {
          throw perl.exit();
        });
    table.put(
        "exec",
        (perl, call, want) -> {
          throw perl.exit();
        });
    table.put("warn", (perl, call, want) -> List.of(Values.TRUE));
    table.put("eval", ControlFunctions::eval);
    table.put(
        "do",
        (perl, call, want) ->
            call.indirect() != null
                ? perl.expressions.evaluate(call.indirect(), want)
                : perl.loader.doFile(BuiltinArguments.operand(perl, call), want));
    table.put("require", (perl, call, want) -> require(perl, call));
    table.put("caller", ControlFunctions::caller);
    table.put(
        "wantarray",
        (perl, call, want) ->
            List.of(
                perl.frame().want() == Want.VOID
                    ? Values.UNDEF
                    : Values.bool(perl.frame().want() == Want.LIST)));
    table.put("__PACKAGE__", (perl, call, want) -> List.of(Values.str(perl.currentPackage())));
    table.put(
        "__FILE__",
        (perl, call, want) -> List.of(Values.str(PerlPath.spell(perl.span(call).file().path()))));
    table.put("__LINE__", (perl, call, want) -> List.of(new Num(perl.span(call).line())));
    table.put(
        "__SUB__",
        (perl, call, want) ->
            List.of(perl.frame().sub() == null ? Values.UNDEF : perl.frame().sub().ref()));
  }

  private static Jump leave(Jump.Kind kind, Expr.Call call) {
    Expr label = call.arguments().isEmpty() ? null : call.arguments().get(0);
    return new Jump(
        kind,
        label instanceof Expr.Call word
            ? word.name().text()
            : label instanceof Expr.Text text ? text.value() : null,
        List.of(),
        List.of());
  }

  private static RuntimeException goTo(Interpreter perl, Expr.Call call) {
    Expr target = BuiltinArguments.first(perl, call);
    if (target instanceof Expr.Call label
        && !label.parenthesized()
        && label.arguments().isEmpty()
        && perl.lookUp(label.name().text()) instanceof Undef
        && !BuiltinFunctions.ALL.containsKey(label.name().text())) {
      return perl.unsupported("goto");
    }
    Value code =
        Places.sigilOf(target) == '&'
            ? perl.expressions.code(target)
            : perl.expressions.scalar(target);
    if (code instanceof Str || perl.frame().sub() == null) {
      return perl.unsupported("goto");
    }
    return Jump.of(
        Jump.Kind.RETURN, List.copyOf(perl.calls.instead(code, perl.frame().arguments())));
  }

  private static List<Value> eval(Interpreter perl, Expr.Call call, Want want) {
    Expr block = call.indirect();
    Value code = block == null ? perl.plain(BuiltinArguments.operand(perl, call)) : Values.UNDEF;
    Span place = perl.span(call.name());
    Supplier<List<Value>> body =
        () ->
            block != null
                ? perl.expressions.evaluate(block, want)
                : perl.loader.evaluateText(code, place, want);
    return perl.branches.catching(
        () ->
            perl.calls.inEvalFrame(
                want,
                () ->
                    perl.branches.target(
                        jump -> jump.kind == Jump.Kind.RETURN, body, jump -> jump.values)),
        want == Want.LIST ? List.of() : List.of(Values.UNDEF),
        error -> perl.specials.error().set(perl.heap, error));
  }

  private static List<Value> require(Interpreter perl, Expr.Call call) {
    Expr operand = call.arguments().isEmpty() ? null : BuiltinArguments.first(perl, call);
    if (operand instanceof Expr.Call word && word.arguments().isEmpty() && !word.parenthesized()) {
      perl.require(new Str(word.name().text(), perl.span(word)));
    } else if (operand instanceof Expr.Numeral || operand instanceof Expr.VersionString) {
      requirePerl(perl, perl.expressions.scalar(operand));
    } else {
      perl.loader.requireFile(perl.plain(BuiltinArguments.operand(perl, call)));
    }
    return List.of(Values.TRUE);
  }

  private static List<Value> caller(Interpreter perl, Expr.Call call, Want want) {
    Value given = BuiltinArguments.argument(perl, call, 0);
    Double level = perl.number(given);
    if (level == null) {
      return perl.unknown(Values.reason(given), want);
    }
    Frame frame = perl.frameAt(level.intValue());
    if (frame == null) {
      Value beyond = perl.caller(level.intValue());
      return want != Want.LIST
          ? List.of(beyond)
          : beyond instanceof Undef
              ? List.of()
              : Values.truth(beyond) == Truth.YES
                  ? Values.prepend(beyond, Values.gap(Values.reason(beyond)))
                  : Values.gap(Values.reason(beyond));
    }
    Value packageName = Values.str(frame.caller().packageName());
    if (want != Want.LIST) {
      return List.of(packageName);
    }
    Span span = frame.caller().span();
    List<Value> values =
        new ArrayList<>(
            List.of(packageName, perl.patterns.fileName(span.file()), new Num(span.line())));
    if (!call.arguments().isEmpty()) {
      values.add(Values.str(frame.sub() == null ? "(eval)" : frame.sub().qualifiedName()));
      values.addAll(Collections.nCopies(7, new Unknown("it depends on details of the call stack")));
    }
    return values;
  }

  /** Does {@code require 5.010}. */
  public static void requirePerl(Interpreter perl, Value wanted) {
    String have = perl.platform().version();
    OptionalInt order =
        have == null ? OptionalInt.empty() : Versions.compare(Values.str(have), wanted);
    if (order.isEmpty() || (order.getAsInt() < 0 && !perl.branches.inEval())) {
      perl.branches.mayDie("it depends on perl's version");
    } else if (order.getAsInt() < 0) {
      throw perl.die(List.of(Values.str("Perl " + Versions.text(wanted) + " required")));
    }
  }
}
