package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates the syntax of calls: finds what is called, and its arguments. */
final class CallSites {
  private static final Pattern PARAMETER = Pattern.compile("\\\\\\[[^]]*]|\\\\?[^;]");

  private final Interpreter perl;

  CallSites(Interpreter perl) {
    this.perl = perl;
  }

  List<Value> named(Expr.Call call, Want want) {
    String name = call.name().text();
    Builtin builtin = perl.builtin(name);
    if (builtin != null) {
      return builtin.call(perl, call, want);
    }
    Value code = name.endsWith("::") ? Values.UNDEF : perl.lookUp(name);
    if (isBare(call)
        && (code instanceof Undef ? !mayBeUnseenConstant(name) : cameTooLate(code, call))) {
      return List.of(bareword(call));
    }
    Sub sub = Values.target(code, Sub.class);
    String prototype = sub == null ? null : perl.symbols().follow(sub).prototype();
    if ("".equals(prototype) && !call.arguments().isEmpty()) {
      return perl.unknown(
          "we cannot tell how perl reads what follows " + name + perl.where(), want);
    }
    List<Value> arguments = arguments(call, prototype);
    Glob glob = code instanceof Undef ? perl.symbols().resolve(name, perl.currentPackage()) : null;
    return call(
        glob == null ? code : Sub.stub(perl.heap, glob.packageName(), glob.name()).ref(),
        arguments,
        call.arguments(),
        want);
  }

  private static boolean isBare(Expr.Call call) {
    return !call.parenthesized() && call.indirect() == null && call.arguments().isEmpty();
  }

  private boolean mayBeUnseenConstant(String name) {
    Glob glob = perl.symbols().resolve(name, perl.currentPackage());
    return !name.endsWith("::")
        && !perl.symbols().exists(name)
        && !(perl.inheritance.ownSub(glob.packageName(), glob.name()) instanceof Undef
            && perl.symbols().code(glob.packageName(), "AUTOLOAD") instanceof Undef);
  }

  /** Without strict, a word is a string if its sub did not exist yet when it was compiled. */
  private boolean cameTooLate(Value code, Expr.Call call) {
    SourceFile file = perl.scope().site.file();
    return code instanceof Ref ref
        && ref.target() instanceof Sub sub
        && sub.body() instanceof Closure closure
        && (!closure.early() || closure.block().start() > call.start())
        && closure.scope().site.file() == file
        && perl.loader.textOf(file).lastIndexOf("use strict", call.start()) < 0;
  }

  private Value bareword(Expr.Call call) {
    String name = call.name().text();
    return new Str(
        name.endsWith("::") ? name.substring(0, name.length() - 2) : name, perl.span(call));
  }

  private List<Value> arguments(Expr.Call call, @Nullable String prototype) {
    List<Value> values = new ArrayList<>();
    Matcher parameters = PARAMETER.matcher(prototype == null ? "" : prototype);
    if (call.indirect() instanceof Expr.Body body) {
      Subroutine syntax = new Subroutine(null, null, List.of(), body.block(), false);
      values.add(
          perl.calls.close(perl.currentPackage(), Sub.ANONYMOUS, perl.span(body), syntax).ref());
      boolean unused = parameters.find();
    } else if (call.indirect() != null) {
      values.add(perl.expressions.scalar(call.indirect()));
    } else if ("_".equals(prototype) && call.arguments().isEmpty()) {
      values.add(perl.topic().get(perl.heap));
    }
    boolean slurping = prototype == null;
    for (Expr argument : call.arguments()) {
      String parameter = !slurping && parameters.find() ? parameters.group() : "@";
      slurping = parameter.equals("@") || parameter.equals("%");
      char sigil = Places.sigilOf(argument);
      if (parameter.startsWith("\\") || (parameter.equals("+") && (sigil == '@' || sigil == '%'))) {
        values.add(
            perl.expressions.scalar(
                new Expr.Prefix("\\", argument, argument.start(), argument.end())));
      } else if (slurping) {
        values.addAll(perl.expressions.list(argument));
      } else {
        values.add(perl.expressions.scalar(argument));
      }
    }
    return values;
  }

  List<Value> apply(Expr.Apply apply, Want want) {
    Value code = perl.expressions.code(apply.code());
    return call(code, perl.expressions.list(apply.arguments()), apply.arguments(), want);
  }

  List<Value> method(Expr.MethodCall call, Want want) {
    Value invocant = invocant(call.invocant());
    Value method = perl.expressions.scalar(call.method());
    List<Value> arguments = perl.expressions.list(call.arguments());
    if (perl.calls.isSkipped(method, Values.prepend(invocant, arguments))) {
      return perl.unknown("a script's calls are not followed", want);
    }
    List<Value> result = perl.calls.method(invocant, method, arguments, want);
    writeBack(call.arguments());
    return result;
  }

  private Value invocant(Expr expr) {
    if (expr instanceof Expr.Call word
        && isBare(word)
        && perl.builtin(word.name().text()) == null) {
      String name = word.name().text();
      if (name.endsWith("::")
          || perl.symbols().exists(name)
          || perl.lookUp(name) instanceof Undef) {
        return bareword(word);
      }
    }
    return perl.expressions.scalar(expr);
  }

  private List<Value> call(Value code, List<Value> arguments, List<Expr> written, Want want) {
    if (perl.calls.isSkipped(code, arguments)) {
      return perl.unknown("a script's calls are not followed", want);
    }
    List<Value> result = perl.calls.call(code, arguments, want);
    writeBack(written);
    return result;
  }

  /** Passes what the callee stored in {@code $_[n]} on to the variables that it was given. */
  private void writeBack(List<Expr> written) {
    for (ArgumentArray.Store store : perl.calls.takeStores()) {
      for (Expr argument : written) {
        Expr variable =
            argument instanceof Expr.Declare declare && declare.targets().size() == 1
                ? declare.targets().get(0)
                : argument;
        if (isPlainPlace(variable)) {
          for (Place place : perl.places.aliases(variable, false)) {
            if (Values.identical(place.get(perl.heap), store.before())) {
              place.set(perl.heap, store.after());
            }
          }
        }
      }
    }
  }

  /** Whether looking an expression up a second time has no effect. */
  private static boolean isPlainPlace(Expr expr) {
    return (expr instanceof Expr.Variable variable && variable.sigil() != '&')
        || (expr instanceof Expr.Dereference whole
            && whole.sigil() != '&'
            && isPlainPlace(whole.reference()))
        || (expr instanceof Expr.Key key
            && isPlainPlace(key.hash())
            && (key.key() instanceof Expr.Text || isPlainPlace(key.key())))
        || (expr instanceof Expr.Index index
            && isPlainPlace(index.array())
            && (index.index() instanceof Expr.Numeral || isPlainPlace(index.index())));
  }
}
