/** Escaping names for text forms, and what bad input is reported as. */
@NullMarked
package io.nrbac.text;

import org.jspecify.annotations.NullMarked;
