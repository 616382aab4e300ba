package dev.perlcustoms.cache;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.project.Queries;
import dev.perlcustoms.workspace.cache.Decoder;
import dev.perlcustoms.workspace.cache.Encoder;
import dev.perlcustoms.workspace.cache.IndexSet;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is kept of the checks of one project. Paths are given by their index in {@code paths}.
 *
 * @param fingerprints what each path held
 * @param layout the paths that decide every file's search path
 * @param members the project's files, each with a hash of its outline, or zero if none was needed
 * @param shapes of those members that have been checked
 * @param outlined the paths outside the project on which its load graph rests
 * @param templates a hash of the templates' names and texts, or zero if no check asked
 */
record Memo(
    List<Path> paths,
    List<Long> fingerprints,
    IndexSet layout,
    Map<Integer, Long> members,
    Map<Integer, Shape> shapes,
    IndexSet outlined,
    long templates,
    List<Entry> entries) {
  static final Memo EMPTY =
      new Memo(
          List.of(), List.of(), IndexSet.EMPTY, Map.of(), Map.of(), IndexSet.EMPTY, 0, List.of());

  /**
   * The check of one file.
   *
   * @param inputs the paths that it looked at
   * @param words those that it searched the project's other files for
   * @param wholes what it read of the project as a whole
   * @param lines the places that its messages name
   * @param report as {@link ReportCodec} writes it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(
      int file,
      IndexSet inputs,
      List<String> words,
      Set<Queries.Whole> wholes,
      List<NamedLine> lines,
      byte[] report) {}

  byte[] toBytes() {
    Encoder out = new Encoder();
    out.list(paths, path -> out.text(path.toString()));
    out.list(fingerprints, out::wide);
    layout.write(out);
    out.list(
        members.entrySet(),
        member -> {
          out.number(member.getKey());
          out.wide(member.getValue());
        });
    out.list(
        shapes.entrySet(),
        shape -> {
          out.number(shape.getKey());
          shape.getValue().write(out);
        });
    outlined.write(out);
    out.wide(templates);
    out.list(
        entries,
        entry -> {
          out.number(entry.file());
          entry.inputs().write(out);
          out.list(entry.words(), out::text);
          out.list(entry.wholes(), whole -> out.text(whole.name()));
          out.list(
              entry.lines(),
              place -> {
                out.text(place.lastWord());
                out.number(place.line());
              });
          out.bytes(entry.report());
        });
    return out.toBytes();
  }

  static Memo of(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    return new Memo(
        in.list(() -> Path.of(in.text())),
        in.list(in::wide),
        IndexSet.read(in),
        ImmutableMap.copyOf(in.list(() -> Map.entry(in.number(), in.wide()))),
        ImmutableMap.copyOf(in.list(() -> Map.entry(in.number(), Shape.read(in)))),
        IndexSet.read(in),
        in.wide(),
        in.list(
            () ->
                new Entry(
                    in.number(),
                    IndexSet.read(in),
                    in.list(in::text),
                    Set.copyOf(in.list(() -> Queries.Whole.valueOf(in.text()))),
                    in.list(() -> new NamedLine(in.text(), in.number())),
                    in.bytes())));
  }

  /** The paths that still bear on an entry. The others only keep their indexes. */
  BitSet livePaths() {
    BitSet live = new BitSet();
    layout.addTo(live);
    outlined.addTo(live);
    members.keySet().forEach(live::set);
    entries.forEach(entry -> entry.inputs().addTo(live));
    return live;
  }
}
