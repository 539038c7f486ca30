/** Three nodes on one PostgreSQL. */
@NullMarked
package io.nrbac.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
