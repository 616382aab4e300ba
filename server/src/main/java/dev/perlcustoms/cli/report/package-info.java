/** Output for people and for programs. Text from users' files is escaped for where it goes. */
@NullMarked
package dev.perlcustoms.cli.report;

import org.jspecify.annotations.NullMarked;
