package io.nrbac.benchmarks.growth;

import java.util.function.IntFunction;

/**
 * Some work on a policy that can be made in any size.
 *
 * @param name what is done, with n for the size
 * @param size the larger of the two sizes; the other is a tenth of it
 * @param prepare builds the policy of a size, which is not timed, and returns the work to time
 */
record Shape(String name, int size, IntFunction<Runnable> prepare) {}
