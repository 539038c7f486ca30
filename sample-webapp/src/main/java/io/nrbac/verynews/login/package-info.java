/** Signing in, which is Shiro's job and not N-RBAC's. */
@NullMarked
package io.nrbac.verynews.login;

import org.jspecify.annotations.NullMarked;
