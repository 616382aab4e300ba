package dev.perlcustoms.exporter.tiny;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Type::Tiny::Class and its kin, which from release 2 make a type of each name that is imported.
 */
final class TypesByImport {
  private static final String HOOK = "_exporter_fail";
  private static final String ENUM = "Type::Tiny::Enum";

  private TypesByImport() {}

  static void register(ImmutableMap.Builder<String, Model> models) {
    for (String maker :
        List.of("Type::Tiny::Class", "Type::Tiny::Role", "Type::Tiny::Duck", ENUM)) {
      models.put(maker, Model.patchIfInstalled(TypesByImport::patch));
    }
  }

  private static void patch(ModelPackage module) {
    String maker = module.name();
    if (module.perl().symbols().code(maker, HOOK) instanceof Ref) {
      module.sub(
          HOOK,
          (perl, arguments) ->
              exportables(perl, maker, Values.at(arguments, 1), Values.at(arguments, 2)));
    }
  }

  /** Pairs of a name and its code. What follows the word is a hash of options, or a list. */
  private static List<Value> exportables(Perl perl, String maker, Value word, Value following) {
    Value written =
        Data.firstDefined(
            Data.isHash(following) ? Data.get(perl, following, "name") : Values.UNDEF, word);
    Str type = Values.derived(Data.text(perl, written).replace("::", ""), written);
    List<Str> others = new ArrayList<>();
    for (String prefix : List.of("is_", "assert_", "to_")) {
      others.add(Values.derived(prefix + type.text(), type));
    }
    if (maker.equals(ENUM)) {
      others.addAll(TypeUtils.constantsOf(perl, type, Data.items(perl, following)));
    }
    List<Value> pairs = new ArrayList<>(List.of(type, TypeLibrary.typeSub(perl, maker, type)));
    others.forEach(
        name ->
            Collections.addAll(
                pairs, name, Data.generated(perl, maker, name, Native.inert(name.text()))));
    return pairs;
  }
}
