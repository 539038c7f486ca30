/** What adapters share: permission templates, the current session, and enforcing the annotation. */
@NullMarked
package io.nrbac.guard;

import org.jspecify.annotations.NullMarked;
