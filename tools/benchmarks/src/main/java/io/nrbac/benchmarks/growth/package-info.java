/** How the cost of one tenant's policy grows with its size. */
@NullMarked
package io.nrbac.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
