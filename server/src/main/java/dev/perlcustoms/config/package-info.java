/** A project's {@code perl-customs.toml}, and which of its files are Perl worth checking. */
@NullMarked
package dev.perlcustoms.config;

import org.jspecify.annotations.NullMarked;
