/** Measures N-RBAC beside its peers. Start at {@link io.nrbac.benchmarks.Main}. */
@NullMarked
package io.nrbac.benchmarks;

import org.jspecify.annotations.NullMarked;
