/** The answers that reviews, explanations and dry runs give. All are immutable. */
@NullMarked
package io.nrbac.review;

import org.jspecify.annotations.NullMarked;
