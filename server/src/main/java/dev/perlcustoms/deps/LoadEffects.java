package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.workspace.catalogue.CoreModules;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Whether loading a module may do more than define its own packages: register itself, patch another
 * package, set a handler. It reads the code outside the subs, and doubts what it calls.
 */
public final class LoadEffects {
  /** Perl's own modules do much as they load, but for these it is nothing that others rely on. */
  private static final Pattern CORE_WITH_EFFECTS =
      Pattern.compile(
          "(?:IO|FileHandle|NEXT|UNIVERSAL|Fatal|Env|DB|O|AutoLoader|SelfLoader|AnyDBM_File|Tie::Hash::NamedCapture|Carp::Heavy|Thread|IO::(?:Handle|File|Seekable))|(?:Test2?|PerlIO|Filter|Devel|Encode|Math::BigInt)::.*");

  private static final Pattern HARMLESS_CALL =
      Pattern.compile(
          "has|extends|with|requires|before|after|around|override|augment|croak|confess|carp|const|Readonly(?:::\\w+)?|memoize|lock_\\w+|weaken|XSLoader::load|bootstrap|Exporter::export_(?:ok_)?tags|require|do|eval|die|warn|return|next|last|my|undef|chomp|chop|keys|map|grep|defined");
  private static final ImmutableSet<String> CHANGING =
      ImmutableSet.of("push", "unshift", "splice", "delete", "tie");
  private static final Pattern REGISTERING =
      Pattern.compile("(?i).*(?:regist|install|hook|plugin).*");
  private static final ImmutableSet<String> PERLS_OWN =
      ImmutableSet.of("SIG", "ENV", "INC", "ARGV", "STDIN", "STDOUT", "STDERR");
  private static final ImmutableSet<String> INHERITING =
      ImmutableSet.of("parent", "base", "Mojo::Base", "aliased", "if", "constant", "overload");

  private static final FileMemo<Boolean> KNOWN = new FileMemo<>(LoadEffects::search);

  private final SourceFile file;
  private final String module;

  private LoadEffects(SourceFile file, String module) {
    this.file = file;
    this.module = module;
  }

  /** What a module's name alone tells; empty if its source has to. */
  public static Optional<Boolean> byName(String module) {
    if (!Character.isUpperCase(module.charAt(0))
        || Plugins.include(module.replaceFirst("^(JSON|YAML|Cpanel::JSON)::XS$", "$1"))
        || module.startsWith("Test::")) {
      return Optional.of(true);
    }
    return CoreModules.contains(module)
        ? Optional.of(CORE_WITH_EFFECTS.matcher(module).matches())
        : Optional.empty();
  }

  public static boolean mayHave(SourceFile file) {
    return KNOWN.of(file);
  }

  private static boolean search(SourceFile file) {
    FileOutline outline = FileOutline.of(file);
    String module = FileOutline.moduleOf(file).orElse(null);
    // An empty module is what is left of one that used to be loaded for its effect.
    if (module == null
        || (Words.placesOf("sub", file.text()).findAny().isEmpty()
            && outline.parents().isEmpty()
            && !file.text().contains("EXPORT"))) {
      return true;
    }
    LoadEffects effects = new LoadEffects(file, module);
    return outline.packages().stream()
            .anyMatch(name -> effects.isForeign(name) && !name.equals("DB"))
        || effects.isIn(file.tree().root());
  }

  private boolean isIn(Node node) {
    if (node instanceof Stmt.SubDefinition definition) {
      // An attribute hands the sub to whoever defines that attribute.
      return isForeignName(definition.name().text())
          || definition.sub().attributes().stream()
              .anyMatch(attribute -> Character.isUpperCase(attribute.text().charAt(0)));
    } else if (node instanceof Stmt.Use use) {
      return makesPackages(use);
    } else if (node instanceof Expr.AnonymousSub || node instanceof Expr.Table) {
      return false;
    }
    return node instanceof Stmt.Broken
        || (node instanceof Stmt.Phase phase && !phase.phase().equals("BEGIN"))
        || (node instanceof Expr.Assign assign && isForeignPlace(assign.target()))
        || (node instanceof Expr.Postfix step && isForeignPlace(step.operand()))
        || (node instanceof Stmt.Expression statement && isCalledForEffect(statement.expr()))
        || (node instanceof Stmt.Modified modified && isCalledForEffect(modified.body()))
        || Nodes.children(node).stream().anyMatch(this::isIn);
  }

  /** As {@code use Exception::Class 'Shop::Error'} does. */
  private boolean makesPackages(Stmt.Use use) {
    Expr list = use.arguments();
    return list != null
        && !INHERITING.contains(use.module().text())
        && file.text().substring(list.start(), list.end()).contains("::");
  }

  private boolean isCalledForEffect(Expr expr) {
    if (expr instanceof Expr.Binary either) {
      return isCalledForEffect(either.left()) || isCalledForEffect(either.right());
    } else if (expr instanceof Expr.MethodCall call) {
      return !(call.method() instanceof Expr.Text method)
          || REGISTERING.matcher(method.value()).matches()
          || !(isOwnClass(call.invocant()) || method.value().equals("import"));
    } else if (expr instanceof Expr.Call call) {
      String name = call.name().text();
      if (CHANGING.contains(name)) {
        return call.arguments().isEmpty() || isForeignPlace(call.arguments().get(0));
      }
      // What a string eval does cannot be read.
      return !HARMLESS_CALL.matcher(name).matches()
          || ((name.equals("eval") || name.equals("do"))
              && call.indirect() == null
              && !file.text().substring(call.start(), call.end()).contains("require "));
    }
    return expr instanceof Expr.Apply;
  }

  private boolean isOwnClass(Expr invocant) {
    return invocant instanceof Expr.MethodCall chained
        ? isOwnClass(chained.invocant())
        : invocant instanceof Expr.Call word
            && (word.name().text().equals("__PACKAGE__") || word.name().text().equals(module));
  }

  private boolean isForeignPlace(Expr place) {
    if (place instanceof Expr.Variable variable) {
      String name = variable.name().text();
      return isForeignName(name)
          || PERLS_OWN.contains(name)
          || (!name.isEmpty() && !Words.isPart(name.charAt(0)));
    } else if (place instanceof Expr.Dereference computed && computed.sigil() == '*') {
      String text = file.text().substring(place.start(), place.end());
      return text.contains("::") && !text.contains("__PACKAGE__") && !text.contains(module + "::");
    } else if (place instanceof Expr.Declare || place instanceof Expr.Prefix) {
      // `my`, `our` and `local`.
      return false;
    }
    List<Node> parts = Nodes.children(place);
    return (place instanceof Expr.Group ? parts.stream() : parts.stream().limit(1))
        .anyMatch(part -> part instanceof Expr inner && isForeignPlace(inner));
  }

  private boolean isForeignName(String name) {
    int split = name.lastIndexOf("::");
    return split >= 0 && isForeign(name.substring(0, split));
  }

  private boolean isForeign(String packageName) {
    return !packageName.equals(module) && !packageName.startsWith(module + "::");
  }
}
