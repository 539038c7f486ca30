/**
 * Turns changes into deltas: authority first, then the invariants. Not for use outside this module.
 */
@NullMarked
package io.nrbac.internal.admin;

import org.jspecify.annotations.NullMarked;
