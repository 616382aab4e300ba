package dev.perlcustoms.evolve.convert;

import dev.perlcustoms.source.Span;
import java.util.stream.Stream;

/** The statements by which a package exports today. */
record OldSetup(Wiring wiring, ListStatements lists) {
  OldSetup(Subject subject) {
    this(new Wiring(subject), new ListStatements(subject));
  }

  boolean holds(Span place) {
    return Stream.concat(wiring.statements().stream(), lists.writers().stream())
        .anyMatch(
            statement -> statement.start() <= place.end() && place.start() <= statement.end());
  }
}
