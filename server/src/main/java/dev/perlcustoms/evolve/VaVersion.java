package dev.perlcustoms.evolve;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** A version as Exporter::VA reads it: numbers between dots, so that 1.10 comes after 1.9. */
public record VaVersion(ImmutableList<BigInteger> parts) implements Comparable<VaVersion> {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  public static VaVersion of(String text) {
    List<BigInteger> parts = new ArrayList<>();
    NUMBER.matcher(text).results().forEach(number -> parts.add(new BigInteger(number.group())));
    while (parts.size() < 2) {
      parts.add(BigInteger.ZERO);
    }
    while (parts.size() > 2 && parts.get(parts.size() - 1).signum() == 0) {
      parts.remove(parts.size() - 1);
    }
    return new VaVersion(ImmutableList.copyOf(parts));
  }

  @Override
  public int compareTo(VaVersion other) {
    return Comparators.lexicographical(Comparator.<BigInteger>naturalOrder())
        .compare(parts, other.parts);
  }

  @Override
  public String toString() {
    return parts.stream().map(BigInteger::toString).collect(joining(".", "v", ""));
  }
}
