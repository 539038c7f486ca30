/**
 * What the adapters share, so that templates, annotations and chosen roles mean the same in each.
 * It is no API.
 */
@NullMarked
package io.nrbac.internal.guard;

import org.jspecify.annotations.NullMarked;
