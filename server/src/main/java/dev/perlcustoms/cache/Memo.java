package dev.perlcustoms.cache;

import dev.perlcustoms.workspace.cache.Decoder;
import dev.perlcustoms.workspace.cache.Encoder;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is kept of the checks of one project. Paths are given by their index in {@code paths}.
 *
 * @param fingerprints what each path held
 * @param layout the paths that decide every file's search path
 * @param members the project's files
 */
record Memo(
    List<Path> paths, List<Long> fingerprints, BitSet layout, BitSet members, List<Entry> entries) {
  static final Memo EMPTY = new Memo(List.of(), List.of(), new BitSet(), new BitSet(), List.of());

  /**
   * The check of one file.
   *
   * @param inputs the paths that it looked at, ascending
   * @param words those that it searched the project's other files for
   * @param readAll whether it went through the whole project
   * @param report as {@link ReportCodec} writes it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(int file, int[] inputs, List<String> words, boolean readAll, byte[] report) {}

  byte[] toBytes() {
    Encoder out = new Encoder();
    out.list(paths, path -> out.text(path.toString()));
    fingerprints.forEach(out::wide);
    out.bytes(layout.toByteArray());
    out.bytes(members.toByteArray());
    out.list(
        entries,
        entry -> {
          out.number(entry.file());
          out.number(entry.inputs().length);
          int previous = 0;
          for (int input : entry.inputs()) {
            out.number(input - previous);
            previous = input;
          }
          out.list(entry.words(), out::text);
          out.flag(entry.readAll());
          out.bytes(entry.report());
        });
    return out.toBytes();
  }

  static Memo of(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    List<Path> paths = in.list(() -> Path.of(in.text()));
    List<Long> fingerprints = Stream.generate(in::wide).limit(paths.size()).toList();
    return new Memo(
        paths,
        fingerprints,
        BitSet.valueOf(in.bytes()),
        BitSet.valueOf(in.bytes()),
        in.list(
            () -> {
              int file = in.number();
              int[] inputs = new int[in.number()];
              for (int i = 0; i < inputs.length; i++) {
                inputs[i] = in.number() + (i == 0 ? 0 : inputs[i - 1]);
              }
              return new Entry(file, inputs, in.list(in::text), in.flag(), in.bytes());
            }));
  }
}
