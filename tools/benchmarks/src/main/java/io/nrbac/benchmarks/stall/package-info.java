/** How long one tenant can hold up the revocations of another. */
@NullMarked
package io.nrbac.benchmarks.stall;

import org.jspecify.annotations.NullMarked;
