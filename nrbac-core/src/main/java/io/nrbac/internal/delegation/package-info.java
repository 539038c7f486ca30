/**
 * ARBAC97 inside a namespace: rules by which officers do part of the work of its {@code SO}.
 * Nothing here runs for a namespace without rules.
 */
@NullMarked
package io.nrbac.internal.delegation;

import org.jspecify.annotations.NullMarked;
