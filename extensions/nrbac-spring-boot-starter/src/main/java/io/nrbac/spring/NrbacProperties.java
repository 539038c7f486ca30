package io.nrbac.spring;

import io.nrbac.model.Limit;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code nrbac.*} properties. A misspelt one stops the application's start.
 *
 * @param store A .yaml file (read-only), a jdbc: or ldap: URL or a SQLite file. Without it, the
 *     application's DataSource.
 * @param seed A YAML policy that is imported if the store is empty, such as classpath:policy.yaml.
 * @param migrate Whether to migrate a store of 0.1.0 at the start. Nodes of 0.1.0 then stop
 *     following it.
 * @param routes The routes file, or none to use annotations alone.
 * @param unmatched What to do with a path that no route matches: deny or pass.
 * @param managementUnmatched What to do with such a path on the Actuator's own port: pass or deny.
 * @param preflight What to do with a CORS preflight request: check or pass.
 * @param reportOnly Whether the filter only logs what it would deny. Annotations on beans still
 *     deny.
 * @param login The page to send anonymous browsers to, in an application without Spring Security.
 * @param filterOrder The filter's order. Without it, -90, or later if Spring Security's is later.
 * @param consolePath Where to mount the console, such as /nrbac. It needs nrbac-console.
 * @param userClaim The claim of a JWT or OIDC login that is the user's id. Without it, the name of
 *     the authentication.
 * @param groupsClaim The claim that lists the user's groups, such as realm_access.roles. Without
 *     it, the authorities.
 * @param pollInterval How often the store is asked for other nodes' changes.
 * @param pollOnly Whether to follow PostgreSQL without keeping a connection of the DataSource for
 *     LISTEN.
 * @param maxStaleness How long checks go on while the store does not answer.
 * @param cacheSize The most memory for computed permissions.
 * @param limits How much an administrator may put in a namespace and in a batch, by the name of the
 *     limit, such as roles or batch-changes.
 * @param shiro The settings for an application that signs people in with Shiro.
 */
@ConfigurationProperties(prefix = "nrbac", ignoreUnknownFields = false)
record NrbacProperties(
    @Nullable String store,
    @Nullable String seed,
    @DefaultValue("false") boolean migrate,
    @DefaultValue(NrbacProperties.ROUTES) String routes,
    @DefaultValue("deny") String unmatched,
    @DefaultValue("pass") Unmatched managementUnmatched,
    @DefaultValue("check") String preflight,
    @DefaultValue("false") boolean reportOnly,
    @Nullable String login,
    @DefaultValue("-90") int filterOrder,
    @Nullable String consolePath,
    @Nullable String userClaim,
    @Nullable String groupsClaim,
    @DefaultValue("500ms") Duration pollInterval,
    @DefaultValue("false") boolean pollOnly,
    @DefaultValue("30s") Duration maxStaleness,
    @DefaultValue("128MB") DataSize cacheSize,
    @DefaultValue Map<Limit, Integer> limits,
    @NestedConfigurationProperty @DefaultValue ShiroProperties shiro) {

  static final String ROUTES = "classpath:nrbac.routes";

  NrbacProperties {
    store = given(store);
    seed = given(seed);
    consolePath = given(consolePath);
    userClaim = given(userClaim);
    groupsClaim = given(groupsClaim);
  }

  /** A profile cannot remove a property, so it sets it to nothing. */
  private static @Nullable String given(@Nullable String value) {
    return value == null || value.isBlank() ? null : value.strip();
  }

  /** What happens to a path that no route matches. */
  enum Unmatched {
    PASS,
    DENY
  }

  /** Leaves the store out, as a URL may hold a password. */
  @Override
  public String toString() {
    return "NrbacProperties[routes=" + routes + ", unmatched=" + unmatched + "]";
  }
}
