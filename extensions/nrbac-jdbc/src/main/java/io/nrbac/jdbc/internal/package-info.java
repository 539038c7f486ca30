/** What has to be public for the service loader. It is no API. */
@NullMarked
package io.nrbac.jdbc.internal;

import org.jspecify.annotations.NullMarked;
