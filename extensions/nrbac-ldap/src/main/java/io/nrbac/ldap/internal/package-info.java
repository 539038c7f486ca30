/** What has to be public for the service loader. It is no API. */
@NullMarked
package io.nrbac.ldap.internal;

import org.jspecify.annotations.NullMarked;
