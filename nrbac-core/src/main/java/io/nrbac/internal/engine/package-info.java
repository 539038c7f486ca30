/** Keeps a node's snapshot in step with its store. Not for use outside this module. */
@NullMarked
package io.nrbac.internal.engine;

import org.jspecify.annotations.NullMarked;
