/** N-RBAC for Spring Boot. It sets itself up from the {@code nrbac.*} properties. */
@NullMarked
package io.nrbac.spring;

import org.jspecify.annotations.NullMarked;
