package dev.perlcustoms.semantics.resolve;

import com.google.common.collect.Comparators;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.resolve.Receiver.Origin;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Lexical;
import dev.perlcustoms.usage.Operand;
import dev.perlcustoms.usage.Operand.Plain;
import dev.perlcustoms.usage.Usages;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the class of a value from where it comes from. For one thread. */
final class ClassInference {
  /** How many subs deep a result is followed. */
  private static final int DEEPEST = 6;

  /** How many values are looked at for one receiver. Past this, its class is unknown. */
  private static final int MOST_STEPS = 300;

  /** Any name will do for an invocant. These are evidence that the sub is a method at all. */
  private static final Set<String> INVOCANT_NAMES =
      Set.of("self", "class", "this", "proto", "me", "invocant");

  private final Packages packages;
  private final Project project;
  private final Map<Lexical, Optional<Receiver>> variables = new HashMap<>();
  private final Map<List<Object>, Optional<Receiver>> results = new HashMap<>();
  private final Set<Lexical> following = new HashSet<>();
  private int steps;

  /** The call whose sub an operand stands in; its receiver is null in the file's own code. */
  private record Context(@Nullable Receiver receiver, int depth) {}

  ClassInference(Packages packages, Project project) {
    this.project = project;
    this.packages = packages;
  }

  Optional<Receiver> classOf(Operand operand) {
    steps = 0;
    return classOf(operand, new Context(null, 0));
  }

  private Optional<Receiver> classOf(Operand operand, Context context) {
    if (++steps > MOST_STEPS) {
      return Optional.empty();
    } else if (operand instanceof Operand.Held held) {
      return ofVariable(held.variable(), context);
    } else if (operand instanceof Operand.Invocant invocant) {
      return Optional.ofNullable(
          context.depth() > 0
              ? context.receiver()
              : new Receiver(invocant.packageName(), Origin.INVOCANT, /* sure= */ false));
    } else if (operand instanceof Operand.ClassName named) {
      return Optional.of(named(named.name()));
    } else if (operand instanceof Operand.Bareword word) {
      return ofWord(word, context);
    } else if (operand instanceof Operand.Result call) {
      return classOf(call.receiver(), context)
          .flatMap(receiver -> ofResult(call, receiver, context.depth()));
    } else if (operand instanceof Operand.OneOf choice) {
      return common(choice.options(), context);
    }
    return Optional.empty();
  }

  private static Receiver named(String name) {
    return new Receiver(
        name.startsWith("::") ? name.substring("::".length()) : name,
        Origin.NAMED,
        /* sure= */ true);
  }

  private Optional<Receiver> ofVariable(Lexical variable, Context context) {
    boolean outermost = context.depth() == 0 && following.isEmpty();
    if (outermost && variables.containsKey(variable)) {
      return variables.get(variable);
    } else if (following.size() > DEEPEST * 2 || !following.add(variable)) {
      return Optional.empty();
    }
    Optional<Receiver> found = common(variable.values(), context);
    following.remove(variable);
    if (context.depth() == 0
        && INVOCANT_NAMES.contains(variable.name().identifier())
        && variable.values().stream().anyMatch(ClassInference::isMethodsInvocant)) {
      found =
          found.map(
              receiver -> new Receiver(receiver.className(), receiver.origin(), /* sure= */ true));
    }
    if (outermost) {
      variables.put(variable, found);
    }
    return found;
  }

  private static boolean isMethodsInvocant(Operand value) {
    return value instanceof Operand.Invocant invocant
        ? invocant.inMethod()
        : value instanceof Operand.OneOf choice
            && choice.options().stream().anyMatch(ClassInference::isMethodsInvocant);
  }

  /** The one class of them all. */
  private Optional<Receiver> common(List<Operand> options, Context context) {
    Receiver agreed = null;
    for (Operand option : options) {
      if (option == Plain.NOTHING || staysInClass(option)) {
        continue;
      }
      Receiver next = classOf(option, context).orElse(null);
      if (next == null || (agreed != null && !agreed.className().equals(next.className()))) {
        return Optional.empty();
      }
      agreed =
          agreed == null
              ? next
              : new Receiver(
                  next.className(),
                  Comparators.max(agreed.origin(), next.origin()),
                  agreed.sure() && next.sure());
    }
    return Optional.ofNullable(agreed);
  }

  /** As in {@code $class = ref $class || $class} and {@code $self = $self->new}. */
  private boolean staysInClass(Operand value) {
    return value instanceof Operand.Held held
        ? following.contains(held.variable())
        : value instanceof Operand.Result call
            ? call.method().equals("new") && staysInClass(call.receiver())
            : value instanceof Operand.OneOf choice
                && choice.options().stream().allMatch(this::staysInClass);
  }

  private Optional<Receiver> ofWord(Operand.Bareword word, Context context) {
    ModuleName name = ModuleName.of(word.word());
    Optional<ModuleName> qualifier = name.parent();
    // Perl takes A::B for a call only if it has seen such a sub, so that package is not looked for.
    Optional<Symbol> sub =
        word.bare() && qualifier.isPresent() && !packages.isLoaded(qualifier.get().text())
            ? Optional.empty()
            : packages.symbol(
                qualifier.map(ModuleName::text).orElse(word.packageName()), name.lastPart());
    // A shared object spells a class such as IO::File just as it spells a sub.
    if (sub.isEmpty()
        || (qualifier.filter(above -> packages.isPartlyCompiled(above.text())).isPresent()
            && packages.isLoaded(word.word()))) {
      return word.bare() ? Optional.of(named(word.word())) : Optional.empty();
    }
    return sub.map(Symbol::definition)
        .flatMap(definition -> returnedBy(definition, new Context(null, context.depth() + 1)))
        .map(ClassInference::asObject);
  }

  private Optional<Receiver> ofResult(Operand.Result call, Receiver receiver, int depth) {
    if (depth >= DEEPEST) {
      return Optional.empty();
    }
    List<Object> key =
        List.of(call.method(), call.packageName(), call.hasArguments(), receiver, depth);
    if (!results.containsKey(key)) {
      Optional<Receiver> result =
          follow(call, receiver, depth + 1).map(found -> receiver.sure() ? found : found.unsure());
      results.put(key, result);
    }
    return results.get(key);
  }

  private Optional<Receiver> follow(Operand.Result call, Receiver receiver, int depth) {
    boolean inherited = call.method().startsWith("SUPER::");
    String name = inherited ? call.method().substring("SUPER::".length()) : call.method();
    Optional<Symbol> method =
        inherited
            ? packages.inheritedMethod(call.packageName(), name)
            : packages.method(receiver.className(), name);
    Definition definition = method.map(Symbol::definition).orElse(null);
    Context inside = new Context(asObject(receiver), depth);
    Optional<Receiver> returned =
        definition == null ? Optional.empty() : returnedBy(definition, inside);
    if (name.equals("new")) {
      // One that an object system made is plain. Any other may be a factory, as URI's is.
      boolean plain =
          definition != null
              && definition.syntax() == null
              && !packages.isPartlyCompiled(definition.packageName())
              && !packages.isAssumed(definition.packageName())
              && !packages.isAssumed(receiver.className());
      return returned
          .map(ClassInference::asObject)
          .or(() -> Optional.of(plain ? asObject(receiver) : asObject(receiver).unsure()));
    } else if (returned.isPresent() || definition == null) {
      return returned.map(ClassInference::asObject);
    }
    return Attribute.readBy(definition)
        .flatMap(attribute -> ofAttribute(attribute, call, receiver, inside));
  }

  private Optional<Receiver> ofAttribute(
      Attribute attribute, Operand.Result call, Receiver receiver, Context inside) {
    if (call.hasArguments()) {
      return attribute.chains() ? Optional.of(receiver) : Optional.empty();
    }
    return attribute
        .declaredClass()
        .filter(packages::exists)
        .map(name -> asObject(named(name)))
        .or(
            () ->
                attribute
                    .defaultValue()
                    .flatMap(value -> classOf(value, inside))
                    .or(
                        () ->
                            attribute
                                .builder()
                                .flatMap(builder -> packages.method(receiver.className(), builder))
                                .map(Symbol::definition)
                                .flatMap(builder -> returnedBy(builder, inside)))
                    // The constructor may be given any object in its place.
                    .filter(found -> packages.exists(found.className()))
                    .map(found -> asObject(found).unsure()));
  }

  private Optional<Receiver> returnedBy(Definition definition, Context inside) {
    project.restOnSub(definition);
    Subroutine sub = definition.syntax();
    Span span = definition.span();
    return sub == null || span == null || inside.depth() > DEEPEST
        ? Optional.empty()
        // A returned string is seldom a class's name unless there is such a class.
        : classOf(Usages.resultOf(sub, definition.packageName(), span.file()), inside)
            .filter(found -> found.origin() != Origin.NAMED || packages.exists(found.className()));
  }

  private static Receiver asObject(Receiver receiver) {
    return receiver.origin() == Origin.NAMED
        ? new Receiver(receiver.className(), Origin.OBJECT, receiver.sure())
        : receiver;
  }
}
