package io.nrbac.review;

/** A declared resource. Its name is as it is, with no escapes. Immutable. */
public record ResourceInfo(String name, boolean enabled) {}
