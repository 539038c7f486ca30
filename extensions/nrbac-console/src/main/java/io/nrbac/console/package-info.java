/** Administration pages and a JSON API. Mount {@link io.nrbac.console.NrbacConsole}. */
@NullMarked
package io.nrbac.console;

import org.jspecify.annotations.NullMarked;
