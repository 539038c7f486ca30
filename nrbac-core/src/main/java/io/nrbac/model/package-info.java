/** The model's fixed choices, which changes, facts and reviews all speak of. */
@NullMarked
package io.nrbac.model;

import org.jspecify.annotations.NullMarked;
