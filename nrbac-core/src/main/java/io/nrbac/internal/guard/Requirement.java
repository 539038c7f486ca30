package io.nrbac.internal.guard;

import io.nrbac.RequiresAccess;
import java.util.List;

/** What one {@link RequiresAccess} says, once the aliases of its attributes have been applied. */
record Requirement(List<String> permissions, boolean any) {}
