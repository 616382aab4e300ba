package dev.perlcustoms.cache;

import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.workspace.SubBodies;
import dev.perlcustoms.workspace.cache.Checksums;
import dev.perlcustoms.workspace.cache.Decoder;
import dev.perlcustoms.workspace.cache.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Enough of a file to tell later whether an edit stayed within the bodies of subs, and which.
 *
 * @param rest a hash of the file's outline and of its text outside the {@link SubBodies}
 */
record Shape(long rest, List<Body> bodies) {
  /** Its hash, and the line on which it ends, counted from 1. */
  record Body(long hash, int lastLine) {}

  /**
   * A change to nothing but bodies.
   *
   * @param bodies the numbers of those that differ
   * @param text what they hold now
   * @param firstMovedLine the first of the old lines that has another number now
   */
  record BodyEdit(List<Integer> bodies, String text, int firstMovedLine) {}

  static Shape of(SourceFile file) {
    SubBodies places = SubBodies.of(file);
    String text = file.text();
    StringBuilder rest = new StringBuilder().append(hashOf(FileOutline.of(file)));
    List<Body> bodies = new ArrayList<>();
    int from = 0;
    for (int body = 0; body < places.count(); body++) {
      rest.append(text.substring(from, places.start(body))).append('\0');
      from = places.end(body);
      bodies.add(
          new Body(
              Checksums.of(text.substring(places.start(body), from)),
              file.span(from, from).line()));
    }
    return new Shape(Checksums.of(rest.append(text.substring(from)).toString()), bodies);
  }

  /** Never zero. */
  static long hashOf(FileOutline outline) {
    Encoder out = new Encoder();
    out.list(outline.packages(), out::text);
    out.list(
        outline.parents().entries(), parent -> out.text(parent.getKey() + " " + parent.getValue()));
    out.list(
        outline.loads(),
        load -> {
          out.list(load.name().pieces(), out::text);
          out.flag(load.isFile());
          out.text(load.when().name());
        });
    out.flag(outline.startsInMain());
    out.flag(outline.hasShebang());
    return Checksums.of(out.toBytes());
  }

  /** Empty if the file has changed outside the bodies too. */
  Optional<BodyEdit> editTo(SourceFile file) {
    Shape now = of(file);
    if (now.rest != rest || now.bodies.size() != bodies.size()) {
      return Optional.empty();
    }
    SubBodies places = SubBodies.of(file);
    List<Integer> changed = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int firstMovedLine = Integer.MAX_VALUE;
    for (int body = 0; body < bodies.size(); body++) {
      Body was = bodies.get(body);
      if (was.hash() != now.bodies.get(body).hash()) {
        changed.add(body);
        text.append(file.text(), places.start(body), places.end(body));
      }
      if (was.lastLine() != now.bodies.get(body).lastLine()) {
        firstMovedLine = Math.min(firstMovedLine, was.lastLine());
      }
    }
    return Optional.of(new BodyEdit(changed, text.toString(), firstMovedLine));
  }

  void write(Encoder out) {
    out.wide(rest);
    out.list(
        bodies,
        body -> {
          out.wide(body.hash());
          out.number(body.lastLine());
        });
  }

  static Shape read(Decoder in) {
    return new Shape(in.wide(), in.list(() -> new Body(in.wide(), in.number())));
  }
}
