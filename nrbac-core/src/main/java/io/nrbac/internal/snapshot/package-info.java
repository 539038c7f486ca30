/** The immutable, indexed form of a policy. It knows no rules. Not for use outside this module. */
@NullMarked
package io.nrbac.internal.snapshot;

import org.jspecify.annotations.NullMarked;
