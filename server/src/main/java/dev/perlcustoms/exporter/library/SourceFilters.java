package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import java.util.List;

/** Filter::Util::Call, on which source filters are built. */
public final class SourceFilters {
  private SourceFilters() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Filter::Util::Call",
        Model.patchIfInstalled(module -> module.sub("real_import", SourceFilters::addFilter)));
  }

  private static List<Value> addFilter(Perl perl, List<Value> arguments) {
    perl.markFiltered(perl.outermostPackage());
    return perl.callUnknown("it adds a source filter", "real_import", arguments);
  }
}
