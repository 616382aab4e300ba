package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.classic.ClassicExporter;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Win32::TieRegistry, whose import takes options, and which loads only on Windows. */
public final class TieRegistry implements Framework {
  private static final String NAME = "Win32::TieRegistry";
  private static final String CONSTANTS = "Win32API::Registry";
  private static final Pattern VARIABLE = Pattern.compile("[$%](?:\\w+::)*\\w+");
  private static final Pattern CONSTANT = Pattern.compile(":.*|(?:H?KEY|REG)_.*");

  /** The options whose value is a variable, and that variable's sigil. */
  private static final ImmutableMap<String, String> TARGETS =
      ImmutableMap.of("TiedRef", "$", "TiedHash", "%", "ObjectRef", "$");

  private static final ImmutableList<String> OPTIONS =
      ImmutableList.copyOf(
          ModelPackage.words(
              "Delimiter ArrayValues TieValues SplitMultis DWordsToHex FastDelete FixSzNulls DualTypes DualBinVals AllowLoad AllowSave "
                  + "TiedRef TiedHash ObjectRef ExportLevel ExportTo"));

  private TieRegistry() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(NAME, module -> module.procedure("import", new TieRegistry()::importInto));
  }

  @Override
  public String name() {
    return ModuleInterface.CUSTOM;
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    for (String name : List.of("$Registry", "$RegObj", "%RegHash")) {
      offer.export(
          Values.str(name), name.equals("$Registry"), ExportVariables.reference(perl, NAME, name));
    }
    OPTIONS.forEach(offer::word);
    offer.doubt("it also takes any other variable, and the constants of " + CONSTANTS);
  }

  private void importInto(Perl perl, List<Value> arguments) {
    perl.imports().servedBy(this, NAME);
    String into = perl.packageNamed(perl.caller(ClassicExporter.level(perl)));
    List<Value> variables = new ArrayList<>();
    List<Str> constants = new ArrayList<>();
    Iterator<Value> items = Values.from(arguments, 1).iterator();
    while (items.hasNext()) {
      Value item = items.next();
      Str word = Values.derived(Data.text(perl, item), item);
      if (VARIABLE.matcher(word.text()).matches()) {
        variables.add(word);
      } else if (CONSTANT.matcher(word.text()).matches()) {
        constants.add(word);
      } else {
        Value value = valueOf(perl, word, items);
        String sigil = TARGETS.get(word.text());
        if (sigil != null) {
          variables.add(value instanceof Ref ? value : variableAfter(perl, word, sigil, value));
        } else if (word.text().startsWith("Export")) {
          throw perl.giveUp("it exports to another package");
        }
      }
    }
    importConstants(perl, into, constants);
    for (Value variable : variables.isEmpty() ? List.of(Values.str("$Registry")) : variables) {
      export(perl, into, variable);
    }
  }

  private static Value valueOf(Perl perl, Str option, Iterator<Value> rest) {
    if (!OPTIONS.contains(option.text())) {
      List<String> near = Spelling.nearest(option.text(), OPTIONS);
      throw Advice.refuse(
          perl,
          List.of(
              perl.imports()
                  .error(
                      Problem.Kind.IMPORT_DIES,
                      option,
                      option.text(),
                      NAME
                          + " has no option \""
                          + option.text()
                          + "\"."
                          + (near.isEmpty()
                              ? " Its options are " + String.join(", ", OPTIONS) + "."
                              : Advice.didYouMean(near)),
                      near)));
    } else if (!rest.hasNext()) {
      throw Advice.dies(
          perl, NAME, option, "Missing argument after option (" + option.text() + ")");
    }
    return rest.next();
  }

  private static Str variableAfter(Perl perl, Str option, String sigil, Value given) {
    String text = Data.text(perl, given);
    String name = text.startsWith(sigil) ? text : sigil + text;
    if (!VARIABLE.matcher(name).matches()) {
      throw Advice.dies(
          perl, NAME, given, "Invalid var after " + option.text() + " (" + text + ")");
    }
    return Values.derived(name, given);
  }

  private static void export(Perl perl, String into, Value variable) {
    String reason = "it depends on the Windows registry";
    if (variable instanceof Str name && !name.text().contains("::")) {
      Container<?> tied = Glob.fresh(perl.heap(), name.text().charAt(0));
      tied.spoil(perl.heap(), reason);
      perl.imports()
          .export(into, name.text().substring(1), tied.ref(), new Origin(name.text(), name));
    } else if (variable instanceof Ref ref && ref.target() instanceof Container<?> given) {
      given.spoil(perl.heap(), reason);
    }
  }

  private static void importConstants(Perl perl, String into, List<Str> constants) {
    for (Str constant : constants) {
      String text = constant.text();
      if (text.startsWith(":")) {
        perl.symbols()
            .open(
                into,
                "it imports constants of " + CONSTANTS,
                text.endsWith("_")
                    ? Opening.Reach.of(List.of(text.substring(1) + "*"))
                    : Opening.Reach.ANY);
      } else {
        perl.imports()
            .export(
                into,
                text,
                Data.generated(perl, CONSTANTS, Values.str(text), Native.inert(text)),
                new Origin(text, constant));
      }
    }
  }
}
