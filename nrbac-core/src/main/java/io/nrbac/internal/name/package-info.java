/** Names, paths and the text forms made of them. Not for use outside this module. */
@NullMarked
package io.nrbac.internal.name;

import org.jspecify.annotations.NullMarked;
