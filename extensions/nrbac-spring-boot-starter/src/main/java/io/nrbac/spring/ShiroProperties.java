package io.nrbac.spring;

/** The {@code nrbac.shiro.*} properties. */
record ShiroProperties() {}
