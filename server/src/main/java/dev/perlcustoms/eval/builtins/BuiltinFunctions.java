package dev.perlcustoms.eval.builtins;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.exec.Builtin;
import dev.perlcustoms.eval.exec.BuiltinArguments;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.exec.OwnSource;
import dev.perlcustoms.eval.exec.Places;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;
import java.util.function.BiFunction;

/** Perl's built-in functions. */
public final class BuiltinFunctions {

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

  private static final ImmutableSet<String> MOVING =
      ImmutableSet.of("open", "seek", "sysseek", "read", "sysread", "getc", "readline");
  private static final ImmutableSet<String> FILLING =
      ImmutableSet.of("open", "opendir", "sysopen", "pipe", "socket", "read", "sysread", "recv");

  /** By name, without {@code CORE::}. */
  public static final ImmutableMap<String, Builtin> ALL = table();

  private BuiltinFunctions() {}

  private static ImmutableMap<String, Builtin> table() {
    ImmutableMap.Builder<String, Builtin> table = ImmutableMap.builder();
    ModelPackage.words(UNKNOWN).forEach(name -> table.put(name, BuiltinFunctions::outside));
    "rwxoRWXOezsfdlpSbctugkTBMAC"
        .chars()
        .forEach(test -> table.put("-" + (char) test, BuiltinFunctions::outside));
    ControlFunctions.addTo(table);
    ListFunctions.addTo(table);
    TextFunctions.addTo(table);
    DataFunctions.addTo(table);
    return table.buildOrThrow();
  }

  /** A function of one scalar, which defaults to {@code $_}. */
  static Builtin unary(BiFunction<Interpreter, Value, Value> function) {
    return (perl, call, want) ->
        List.of(function.apply(perl, BuiltinArguments.operand(perl, call)));
  }

  private static List<Value> outside(Interpreter perl, Expr.Call call, Want want) {
    String name = call.name().text();
    if (name.equals("open") && new OwnSource(perl).open(call.arguments())) {
      return List.of(Values.TRUE);
    } else if (MOVING.contains(name)) {
      new OwnSource(perl).move(name, call.arguments());
    }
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
