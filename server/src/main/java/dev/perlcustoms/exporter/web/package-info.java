/** Models of web frameworks whose {@code import} starts an application, which reads files. */
@NullMarked
package dev.perlcustoms.exporter.web;

import org.jspecify.annotations.NullMarked;
