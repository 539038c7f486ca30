/** N-RBAC for Jakarta REST. Jersey and RESTEasy find it themselves; applications name nothing. */
@NullMarked
package io.nrbac.servlet.internal.rest;

import org.jspecify.annotations.NullMarked;
