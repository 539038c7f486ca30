/** The policies that are measured, and the checks that are asked of them. */
@NullMarked
package io.nrbac.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
