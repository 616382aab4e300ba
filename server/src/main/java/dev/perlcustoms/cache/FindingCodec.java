package dev.perlcustoms.cache;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.Decoder;
import dev.perlcustoms.workspace.cache.Encoder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns findings into bytes and back. */
final class FindingCodec {
  private FindingCodec() {}

  static byte[] write(List<Finding> findings) {
    Encoder out = new Encoder();
    out.list(
        findings,
        finding -> {
          out.text(finding.code());
          out.text(finding.severity().name());
          write(out, finding.span());
          out.text(finding.message());
          out.list(Stream.ofNullable(finding.symbol()).toList(), out::text);
          out.list(
              finding.related(),
              related -> {
                write(out, related.span());
                out.text(related.message());
              });
          out.list(Stream.ofNullable(finding.tag()).toList(), tag -> out.text(tag.name()));
          out.list(finding.fixes(), fix -> write(out, fix));
        });
    return out.toBytes();
  }

  private static void write(Encoder out, Span span) {
    out.text(span.file().path().toString());
    out.number(span.start());
    out.number(span.end());
  }

  private static void write(Encoder out, Fix fix) {
    out.text(fix.title());
    out.flag(fix.safe());
    out.list(
        fix.edits(),
        edit -> {
          out.number(edit.start());
          out.number(edit.end());
          out.text(edit.replacement());
        });
  }

  static ImmutableList<Finding> read(byte[] bytes, Snapshot snapshot) {
    Decoder in = new Decoder(bytes);
    Supplier<Span> span = () -> snapshot.source(Path.of(in.text())).span(in.number(), in.number());
    return in.list(
        () ->
            new Finding(
                in.text(),
                Severity.valueOf(in.text()),
                span.get(),
                in.text(),
                Iterables.getFirst(in.list(in::text), null),
                in.list(() -> new Problem.Related(span.get(), in.text())),
                Iterables.getFirst(in.list(() -> Finding.Tag.valueOf(in.text())), null),
                in.list(
                    () ->
                        new Fix(
                            in.text(),
                            in.flag(),
                            in.list(() -> new Edit(in.number(), in.number(), in.text()))))));
  }
}
