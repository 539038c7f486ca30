/** N-RBAC for CDI and Jakarta Security. It sets itself up; applications name nothing in here. */
@NullMarked
package io.nrbac.jakarta.internal;

import org.jspecify.annotations.NullMarked;
