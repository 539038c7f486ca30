package io.nrbac.spring;

import io.nrbac.servlet.Identity;

/**
 * The identity that the filters get, where that is more than the {@link Identity} bean. It is
 * wrapped so that it is not a second bean of that type.
 */
record FilterIdentity(Identity identity) {}
