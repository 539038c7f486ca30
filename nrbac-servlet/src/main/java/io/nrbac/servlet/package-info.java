/** Guards a web application's paths. Start at {@link io.nrbac.servlet.NrbacFilter}. */
@NullMarked
package io.nrbac.servlet;

import org.jspecify.annotations.NullMarked;
