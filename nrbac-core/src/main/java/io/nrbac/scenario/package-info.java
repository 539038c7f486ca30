/** Tests of a policy, written as plain text. */
@NullMarked
package io.nrbac.scenario;

import org.jspecify.annotations.NullMarked;
