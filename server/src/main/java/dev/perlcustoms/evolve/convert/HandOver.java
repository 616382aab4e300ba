package dev.perlcustoms.evolve.convert;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How a hand-written {@code import} passes its arguments on to Exporter.
 *
 * @param jumps each {@code Exporter::import} after a {@code goto}; none if it calls Exporter in any
 *     other way, since no other exporter counts stack frames as that one does
 */
record HandOver(List<Span> jumps) {
  /** What Sub::Exporter's import is called when it stands behind the module's own. */
  static final String INNER_IMPORT = "_import";

  private static final Pattern JUMP = Pattern.compile("(?<=goto\\s{1,9}&)Exporter::import\\b");
  private static final Pattern ANY_CALL =
      Pattern.compile(
          "\\bExporter::(import|export|ExportLevel)\\b|\\bexport_to_level\\b|SUPER::import\\b|->export\\b");

  static HandOver of(Subject subject) {
    List<Span> jumps = subject.offered().ownImport() ? subject.find(JUMP) : List.of();
    return new HandOver(jumps.size() == subject.find(ANY_CALL).size() ? jumps : List.of());
  }

  boolean canServe(Target target) {
    return target == Target.EXPORTER || (target != Target.VA && !jumps.isEmpty());
  }

  void redirect(Target target, Surgery surgery) {
    if (target != Target.EXPORTER) {
      String inner = target == Target.TINY ? "Exporter::Tiny::import" : INNER_IMPORT;
      jumps.forEach(jump -> surgery.edit(List.of(Edit.replace(jump, inner))));
    }
  }
}
