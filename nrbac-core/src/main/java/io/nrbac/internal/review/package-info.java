/**
 * Answers questions about a snapshot, within what the asker may see. Not for use outside this
 * module.
 */
@NullMarked
package io.nrbac.internal.review;

import org.jspecify.annotations.NullMarked;
