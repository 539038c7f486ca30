package io.nrbac.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code nrbac.shiro.*} properties.
 *
 * @param enabled Whether N-RBAC joins the application's Shiro.
 * @param exclusive Whether N-RBAC alone answers all of Shiro's checks. Otherwise the other realms
 *     answer what is outside its namespaces.
 * @param namespace The namespace of Shiro's permission strings and roles, or current for that of
 *     the request's route. Without it, each string begins with its namespace.
 * @param userIdProperty The property of the principal object that is the user's id.
 * @param groupsProperty The property of the principal object that is its collection of group ids.
 * @param principalRealms The realms whose principals count. Without it, the primary principal does.
 * @param asciiPaths Whether Shiro goes on refusing paths that are not ASCII.
 */
record ShiroProperties(
    @DefaultValue("true") boolean enabled,
    @DefaultValue("false") boolean exclusive,
    @Nullable String namespace,
    @Nullable String userIdProperty,
    @Nullable String groupsProperty,
    @DefaultValue List<String> principalRealms,
    @DefaultValue("false") boolean asciiPaths) {

  /** Tells whether the application has set anything that is meant for the starter's realm. */
  boolean setsUpRealm() {
    return exclusive
        || namespace != null
        || userIdProperty != null
        || groupsProperty != null
        || !principalRealms.isEmpty();
  }
}
