/** The {@code nrbac} command. */
@NullMarked
package io.nrbac.cli;

import org.jspecify.annotations.NullMarked;
