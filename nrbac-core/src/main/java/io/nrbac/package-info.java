/** Namespace-based RBAC. Start at {@link io.nrbac.Nrbac}. */
@NullMarked
package io.nrbac;

import org.jspecify.annotations.NullMarked;
