/** Readers of other systems' policies. None grants more than its source did. */
@NullMarked
package io.nrbac.internal.foreign;

import org.jspecify.annotations.NullMarked;
