/** N-RBAC for CDI and Jakarta Security. It sets itself up; applications name nothing in here. */
@NullMarked
package io.nrbac.jakarta;

import org.jspecify.annotations.NullMarked;
