/** The application's own tables. */
@NullMarked
package io.nrbac.verynews.data;

import org.jspecify.annotations.NullMarked;
