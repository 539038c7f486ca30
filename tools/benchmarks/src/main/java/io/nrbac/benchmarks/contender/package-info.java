/** Each library, set up for speed, as a function from a check's number to its answer. */
@NullMarked
package io.nrbac.benchmarks.contender;

import org.jspecify.annotations.NullMarked;
