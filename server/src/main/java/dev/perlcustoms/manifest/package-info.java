/**
 * Reads what a project declares that it needs: cpanfile, Makefile.PL, Build.PL, META files and
 * dist.ini.
 */
@NullMarked
package dev.perlcustoms.manifest;

import org.jspecify.annotations.NullMarked;
