/** Starts VeryNews on an embedded Jetty. */
@NullMarked
package io.nrbac.verynews.launch;

import org.jspecify.annotations.NullMarked;
