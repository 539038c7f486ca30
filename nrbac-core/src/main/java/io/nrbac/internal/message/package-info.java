/** Puts names into messages. The other modules of N-RBAC use this too, but it is no API. */
@NullMarked
package io.nrbac.internal.message;

import org.jspecify.annotations.NullMarked;
