/** The routes, and what the filter shares with N-RBAC's other adapters. Not for applications. */
@NullMarked
package io.nrbac.servlet.internal;

import org.jspecify.annotations.NullMarked;
