/**
 * Reads policy files into declarations, and writes snapshots as YAML. Not for use outside this
 * module.
 */
@NullMarked
package io.nrbac.internal.policy;

import org.jspecify.annotations.NullMarked;
