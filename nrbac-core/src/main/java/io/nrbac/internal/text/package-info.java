/**
 * Reads and writes lines, words, dates and CSV. The other modules of N-RBAC use this too, but it is
 * no API.
 */
@NullMarked
package io.nrbac.internal.text;

import org.jspecify.annotations.NullMarked;
