/**
 * Enforcing {@link io.nrbac.RequiresAccess} without a framework, and saying whom a thread works
 * for.
 */
@NullMarked
package io.nrbac.guard;

import org.jspecify.annotations.NullMarked;
