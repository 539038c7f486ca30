/** Authorization for Apache Shiro. Start at {@link io.nrbac.shiro.NrbacRealm}. */
@NullMarked
package io.nrbac.shiro;

import org.jspecify.annotations.NullMarked;
