package dev.perlcustoms.eval;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Perl's built-in functions. */
final class Builtins {
  interface Builtin {
    List<Value> call(Interpreter perl, Expr.Call call, Want want);
  }

  /** These reach outside the program, or compute what no interface depends on. */
  private static final String UNKNOWN =
      "accept alarm atan2 bind binmode chdir chmod chown chroot close closedir connect cos crypt dbmclose dbmopen "
          + "endgrent endhostent endnetent endprotoent endpwent endservent eof evalbytes exp fcntl fileno flock fork formline getc "
          + "getgrent getgrgid getgrnam gethostbyaddr gethostbyname gethostent getlogin getnetbyaddr getnetbyname getnetent "
          + "getpeername getpgrp getppid getpriority getprotobyname getprotobynumber getprotoent getpwent getpwnam getpwuid "
          + "getservbyname getservbyport getservent getsockname getsockopt glob gmtime ioctl kill link listen localtime lock log "
          + "lstat mkdir msgctl msgget msgrcv msgsnd open opendir pack pipe pos print printf rand read readdir readline readlink "
          + "readpipe recv rename reset rewinddir rmdir say seek seekdir select semctl semget semop send setgrent sethostent "
          + "setnetent setpgrp setpriority setprotoent setpwent setservent setsockopt shmctl shmget shmread shmwrite shutdown "
          + "sin sleep socket socketpair sqrt srand stat study symlink syscall sysopen sysread sysseek system syswrite tell "
          + "telldir tied time times truncate umask unlink unpack untie utime vec wait waitpid write";

  private static final ImmutableSet<String> FILLING =
      ImmutableSet.of("open", "opendir", "sysopen", "pipe", "socket", "read", "sysread", "recv");

  private static final ImmutableMap<String, Builtin> ALL = table();

  private Builtins() {}

  private static ImmutableMap<String, Builtin> table() {
    ImmutableMap.Builder<String, Builtin> table = ImmutableMap.builder();
    ModelPackage.words(UNKNOWN).forEach(name -> table.put(name, Builtins::outside));
    "rwxoRWXOezsfdlpSbctugkTBMAC"
        .chars()
        .forEach(test -> table.put("-" + (char) test, Builtins::outside));
    ControlFunctions.addTo(table);
    ListFunctions.addTo(table);
    TextFunctions.addTo(table);
    DataFunctions.addTo(table);
    return table.buildOrThrow();
  }

  static @Nullable Builtin find(String name) {
    return ALL.get(name.startsWith("CORE::") ? name.substring("CORE::".length()) : name);
  }

  /** A function of one scalar, which defaults to {@code $_}. */
  static Builtin unary(BiFunction<Interpreter, Value, Value> function) {
    return (perl, call, want) -> List.of(function.apply(perl, operand(perl, call)));
  }

  static Value operand(Interpreter perl, Expr.Call call) {
    return call.arguments().isEmpty() ? perl.topic.get(perl.heap) : argument(perl, call, 0);
  }

  static Value argument(Interpreter perl, Expr.Call call, int index) {
    return index < call.arguments().size()
        ? perl.expressions.scalar(call.arguments().get(index))
        : Values.UNDEF;
  }

  static List<Value> rest(Interpreter perl, Expr.Call call, int from) {
    List<Expr> arguments = call.arguments();
    return perl.expressions.list(
        arguments.subList(Math.min(from, arguments.size()), arguments.size()));
  }

  /** The first argument, without parentheses around it. */
  static Expr first(Interpreter perl, Expr.Call call) {
    if (call.arguments().isEmpty()) {
      throw perl.unsupported(call.name().text() + " without an argument");
    }
    Expr first = call.arguments().get(0);
    while (first instanceof Expr.Group group && group.items().size() == 1) {
      first = group.items().get(0);
    }
    return first;
  }

  private static List<Value> outside(Interpreter perl, Expr.Call call, Want want) {
    String name = call.name().text();
    String reason = "it depends on " + name + perl.where();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      boolean filled =
          FILLING.contains(name)
              && Places.sigilOf(argument) == '$'
              && (i == (name.contains("re") ? 1 : 0) || name.equals("pipe"));
      if (filled) {
        perl.places.scalar(argument, true).set(perl.heap, new Unknown(reason));
      } else {
        List<Value> unused = perl.expressions.list(argument);
      }
    }
    return perl.unknown(reason, name.startsWith("-") ? Want.SCALAR : want);
  }
}
