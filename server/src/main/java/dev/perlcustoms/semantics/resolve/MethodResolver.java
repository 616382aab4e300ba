package dev.perlcustoms.semantics.resolve;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.project.ClassHierarchy;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.Receiver.Origin;
import dev.perlcustoms.semantics.resolve.Resolution.Absent;
import dev.perlcustoms.semantics.resolve.Resolution.Evidence;
import dev.perlcustoms.semantics.resolve.Resolution.Unknown;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Operand;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.WordRole;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges a method that no symbol table shows in its class. */
final class MethodResolver {
  /** Every class has these: from perl, or once anything has loaded UNIVERSAL::require. */
  private static final Set<String> UNIVERSAL =
      Set.of("can", "isa", "DOES", "VERSION", "import", "unimport", "DESTROY", "require", "use");

  private final SemanticFile file;
  private final Packages packages;
  private final Provisions provisions;
  private final HiddenDefinitions hidden;
  private final Slips slips;
  private final ClassInference classes;

  MethodResolver(SemanticFile file, Packages packages, ClassInference classes) {
    this.classes = classes;
    this.file = file;
    this.packages = packages;
    this.provisions = new Provisions(file);
    this.hidden = new HiddenDefinitions(file);
    this.slips = new Slips(file);
  }

  /**
   * With {@code inherited}, the search starts above the class, as it does after {@code SUPER::}.
   */
  Resolution judge(Receiver receiver, String name, boolean inherited) {
    file.effort().spend();
    String className = receiver.className();
    if (UNIVERSAL.contains(name) || provisions.isTestedFor(name)) {
      return Unknown.PROVIDED_FOR;
    }
    Packages.Lineage lineage = packages.lineage(className);
    // An absent parent may well have strftime beside the strptime that we see.
    boolean inSight = lineage.gaps().isEmpty() && packages.assumptionAbout(className).isEmpty();
    ImmutableList<String> meant =
        slips.meant(
            name,
            Streams.concat(
                packages
                    .methodNames(className)
                    .filter(known -> inSight || Slips.isSwap(name, known)),
                lineage.order().stream()
                    .flatMap(each -> packages.compiledSwapsOf(each.name(), name)),
                Stream.of("VERSION", "import").filter(known -> Slips.isSwap(name, known)),
                swappedInFile(name)));
    if (!meant.isEmpty()) {
      return new Absent(className, meant, Evidence.SLIP);
    } else if (!receiver.sure() || className.equals("main")) {
      return Unknown.PROVIDED_FOR;
    }

    Optional<Doubt> doubt =
        Stream.concat(
                lineage.gaps().stream(),
                lineage.order().stream().flatMap(each -> hidden.doubts(each, name)))
            .findFirst();
    if (doubt.isPresent()) {
      return new Unknown(doubt.get());
    } else if (isLeftToOthers(receiver, name, inherited)
        || isSpelledNearby(receiver, name, inherited)) {
      return Unknown.PROVIDED_FOR;
    }
    return new Absent(
        className,
        Spelling.nearest(name, packages.methodNames(className).distinct().toList()),
        Evidence.LIKELY);
  }

  /** A method that we cannot see may still be called rightly on the next line. */
  private Stream<String> swappedInFile(String name) {
    return file.usages().all().stream()
        .filter(
            usage ->
                usage.isMethodCall()
                    && Slips.isSwap(name, usage.name())
                    && file.usages().named(usage.name()).size() > 1)
        .map(Usage::name);
  }

  /** Whether the class is a role, a mixin or an abstract base, whose users bring the method. */
  private boolean isLeftToOthers(Receiver receiver, String name, boolean inherited) {
    String className = receiver.className();
    if (receiver.origin() == Origin.NAMED) {
      // A bare helper package is often given its parent at run time, as DBI does for drivers.
      return packages.methodOrder(className).size() == 1
          && packages.method(className, "new").isEmpty()
          && packages
              .declaration(className)
              .flatMap(span -> ModuleName.of(className).libraryOf(span.file().path()))
              .isEmpty();
    } else if (!makesItsOwnObjects(className)
        || (receiver.origin() == Origin.INVOCANT && isGivenStrangers(className))
        || (inherited && packages.parentsOf(className).isEmpty())) {
      return true;
    }
    // The manual of an abstract class names what a subclass has to supply.
    return !inherited
        && file.mentioning(name, homes(className))
            .anyMatch(home -> WordRole.of(name, home).contains(WordRole.ASIDE));
  }

  /**
   * Whether a file that has to do with the class defines the name, or hands it to a maker of subs.
   */
  private boolean isSpelledNearby(Receiver receiver, String name, boolean inherited) {
    String className = receiver.className();
    Set<String> ancestors = packages.methodOrder(className);
    Stream<SourceFile> own =
        file.mentioning(name, Stream.concat(homes(className), Stream.of(file.source())).distinct());
    return own.anyMatch(
            home ->
                inherited
                    ? WordRole.of(name, home).contains(WordRole.QUOTED)
                    : mayGiveMethod(home, name, ancestors))
        || file.othersMentioning(name)
            .anyMatch(
                other ->
                    WordRole.mayDefine(name, other) && isRelated(other, receiver, ancestors, name));
  }

  private static boolean mayGiveMethod(SourceFile home, String name, Set<String> ancestors) {
    Set<WordRole> roles = WordRole.of(name, home);
    return roles.contains(WordRole.QUOTED)
        || roles.contains(WordRole.LISTED)
        || (roles.contains(WordRole.DEFINED)
            && (!Collections.disjoint(FileOutline.of(home).packages(), ancestors)
                || FileOutline.of(home).packages().size() > 1));
  }

  private boolean isRelated(
      SourceFile other, Receiver receiver, Set<String> ancestors, String name) {
    Set<String> declared = FileOutline.of(other).packages();
    ClassHierarchy hierarchy = file.project().hierarchy();
    return !Collections.disjoint(declared, ancestors)
        || ancestors.stream().anyMatch(ancestor -> Vocabulary.holds(other, ancestor + "::" + name))
        || (receiver.origin() != Origin.NAMED
            && declared.stream()
                .anyMatch(
                    each ->
                        hierarchy.mayMeet(each, receiver.className())
                            || each.startsWith(receiver.className() + "::")))
        || (Vocabulary.holds(other, receiver.className())
            && WordRole.of(receiver.className(), other).contains(WordRole.QUOTED));
  }

  private Stream<SourceFile> homes(String className) {
    return packages.lineage(className).order().stream()
        .flatMap(each -> each.symbols().declaration(each.name()).stream())
        .map(Span::file)
        .distinct();
  }

  private boolean makesItsOwnObjects(String className) {
    Operand made =
        new Operand.Result(
            new Operand.ClassName(className), "new", /* hasArguments= */ false, className);
    return classes.classOf(made).filter(Receiver::sure).isPresent();
  }

  /** If it has none of what its subs call on their first argument, that is no object of its own. */
  private boolean isGivenStrangers(String className) {
    Map<Boolean, Long> namesByPresence =
        file.usages().all().stream()
            .filter(
                usage ->
                    usage.kind() == Usage.Kind.METHOD
                        && classes
                            .classOf(usage.site().receiver())
                            .filter(
                                receiver ->
                                    receiver.origin() == Origin.INVOCANT
                                        && receiver.className().equals(className))
                            .isPresent())
            .map(Usage::name)
            .distinct()
            .collect(
                Collectors.partitioningBy(
                    name -> packages.method(className, name).isPresent(), Collectors.counting()));
    return namesByPresence.getOrDefault(false, 0L) > 1
        && namesByPresence.getOrDefault(true, 0L) == 0;
  }
}
