package dev.perlcustoms.cache;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.Decoder;
import dev.perlcustoms.workspace.cache.Encoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Turns a file's report into bytes and back. */
final class ReportCodec {
  private ReportCodec() {}

  static byte[] write(FileReport report) {
    Encoder out = new Encoder();
    out.list(report.findings(), finding -> write(out, finding));
    out.list(
        report.doubts(),
        doubt -> {
          out.text(doubt.cause().name());
          out.text(doubt.subject());
          out.text(doubt.reason());
        });
    out.list(
        report.notes().entrySet(),
        notes -> {
          out.text(notes.getKey());
          out.list(notes.getValue(), out::text);
        });
    return out.toBytes();
  }

  /** The files that {@link #read} takes from the snapshot, which must then be as they are now. */
  static Stream<SourceFile> filesIn(FileReport report) {
    return report.findings().stream()
        .flatMap(
            finding ->
                Stream.concat(
                    finding.related().stream().map(related -> related.span().file()),
                    finding.fixes().stream().flatMap(fix -> fix.elsewhere().keySet().stream())));
  }

  private static void write(Encoder out, Finding finding) {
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
  }

  private static void write(Encoder out, Span span) {
    out.text(span.file().path().toString());
    out.number(span.start());
    out.number(span.end());
  }

  private static void write(Encoder out, Fix fix) {
    out.text(fix.title());
    out.flag(fix.safe());
    out.list(fix.edits(), edit -> write(out, edit));
    out.list(
        fix.elsewhere().entries(),
        each -> {
          out.text(each.getKey().path().toString());
          write(out, each.getValue());
        });
  }

  private static void write(Encoder out, Edit edit) {
    out.number(edit.start());
    out.number(edit.end());
    out.text(edit.replacement());
  }

  static FileReport read(byte[] bytes, Snapshot snapshot) {
    return new Reading(new Decoder(bytes), snapshot).report();
  }

  private record Reading(Decoder in, Snapshot snapshot) {
    FileReport report() {
      return new FileReport(
          in.list(this::finding),
          in.list(() -> new Doubt(Doubt.Cause.valueOf(in.text()), in.text(), in.text())),
          ImmutableMap.copyOf(in.list(() -> Map.entry(in.text(), in.list(in::text)))));
    }

    private Finding finding() {
      return new Finding(
          in.text(),
          Severity.valueOf(in.text()),
          span(),
          in.text(),
          Iterables.getFirst(in.list(in::text), null),
          in.list(() -> new Problem.Related(span(), in.text())),
          Iterables.getFirst(in.list(() -> Finding.Tag.valueOf(in.text())), null),
          in.list(this::fix));
    }

    private Fix fix() {
      return new Fix(
          in.text(),
          in.flag(),
          in.list(this::edit),
          ImmutableListMultimap.copyOf(in.list(() -> Map.entry(file(), edit()))));
    }

    private Edit edit() {
      return new Edit(in.number(), in.number(), in.text());
    }

    private Span span() {
      return file().span(in.number(), in.number());
    }

    private SourceFile file() {
      return snapshot.source(Path.of(in.text()));
    }
  }
}
