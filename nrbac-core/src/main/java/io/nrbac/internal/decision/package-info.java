/**
 * Who has which roles at a moment, what those allow, and the cache of it. Not for use outside this
 * module.
 */
@NullMarked
package io.nrbac.internal.decision;

import org.jspecify.annotations.NullMarked;
