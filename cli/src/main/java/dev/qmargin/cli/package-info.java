/** The {@code qmargin} command. Its contract is the command line; nothing here is a Java API. */
@NullMarked
package dev.qmargin.cli;

import org.jspecify.annotations.NullMarked;
