package dev.perlcustoms.cli.report;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.lint.Finding;

/**
 * The outcome of a check.
 *
 * @param version that of perl-customs
 * @param findings those that remain after {@code fixed} others were fixed
 */
public record Report(String version, int files, int fixed, ImmutableList<Finding> findings) {}
