/** The pages and the API. */
@NullMarked
package io.nrbac.verynews.web;

import org.jspecify.annotations.NullMarked;
