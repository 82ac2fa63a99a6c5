/** The {@code vnav} command. Each subcommand parses, calls and prints. */
@NullMarked
package org.vnav.cli.internal;

import org.jspecify.annotations.NullMarked;
