/** The changes that administrators make, and the ways in which they are refused. */
@NullMarked
package io.nrbac.change;

import org.jspecify.annotations.NullMarked;
