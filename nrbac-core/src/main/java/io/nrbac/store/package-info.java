/** What a store implements. A store keeps facts and a log of their changes, and knows no rules. */
@NullMarked
package io.nrbac.store;

import org.jspecify.annotations.NullMarked;
