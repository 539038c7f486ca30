/** A store in an LDAP directory, as the paper's section 3.1 recommends. */
@NullMarked
package io.nrbac.ldap;

import org.jspecify.annotations.NullMarked;
