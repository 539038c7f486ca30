package io.nrbac.review;

import io.nrbac.model.AdminScope;
import org.jspecify.annotations.Nullable;

/**
 * A namespace as it looks from outside. Immutable.
 *
 * @param id what an application keys its data on: 32 hexadecimal digits that survive a rename and
 *     an export into a new store, and that a re-created namespace does not get
 * @param path the full path, in text form
 * @param name the last name of the path, as it is
 * @param parentId the parent's id, or null for the root
 * @param home whether it has users of its own
 * @param delegation whether it may have ARBAC97 rules
 * @param enabled its own switch
 * @param open whether it and all above it are enabled
 */
public record NamespaceInfo(
    String id,
    String path,
    String name,
    @Nullable String parentId,
    AdminScope scope,
    boolean home,
    boolean delegation,
    boolean enabled,
    boolean open) {}
