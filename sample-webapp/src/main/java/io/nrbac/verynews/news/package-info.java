/** The service layer: columns and their articles. */
@NullMarked
package io.nrbac.verynews.news;

import org.jspecify.annotations.NullMarked;
