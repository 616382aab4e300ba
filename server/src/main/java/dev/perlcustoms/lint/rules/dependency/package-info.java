/**
 * The rules about which modules a project needs: those it declares, and those it loads for nothing.
 */
@NullMarked
package dev.perlcustoms.lint.rules.dependency;

import org.jspecify.annotations.NullMarked;
