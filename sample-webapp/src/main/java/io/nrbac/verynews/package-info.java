/**
 * VeryNews, the magazine of the paper's section 4. {@link io.nrbac.verynews.Startup} wires it up.
 */
@NullMarked
package io.nrbac.verynews;

import org.jspecify.annotations.NullMarked;
