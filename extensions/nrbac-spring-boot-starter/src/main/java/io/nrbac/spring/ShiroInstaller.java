package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.shiro.BasicNrbacRealm;
import io.nrbac.shiro.NrbacAuthorizer;
import io.nrbac.shiro.PrincipalMapping;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.shiro.mgt.AuthorizingSecurityManager;
import org.apache.shiro.mgt.SecurityManager;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Makes N-RBAC the authorizer of the application's security managers. It does so once all beans are
 * made, which is before the server takes requests.
 */
final class ShiroInstaller implements SmartInitializingSingleton {
  /** Knows security managers that may not be beans. */
  interface Managers {
    Stream<SecurityManager> managers();
  }

  private static final System.Logger LOG = System.getLogger("io.nrbac.spring");

  private final Nrbac nrbac;
  private final ShiroProperties properties;
  private final ObjectProvider<PrincipalMapping> mapping;
  private final ListableBeanFactory beans;

  ShiroInstaller(
      Nrbac nrbac,
      ShiroProperties properties,
      ObjectProvider<PrincipalMapping> mapping,
      ListableBeanFactory beans) {
    this.nrbac = nrbac;
    this.properties = properties;
    this.mapping = mapping;
    this.beans = beans;
  }

  @Override
  public void afterSingletonsInstantiated() {
    Set<Object> managers = Collections.newSetFromMap(new IdentityHashMap<>());
    Stream.concat(
            beans.getBeanProvider(SecurityManager.class).stream(),
            beans.getBeanProvider(Managers.class).stream().flatMap(Managers::managers))
        .map(ShiroInstaller::withoutProxies)
        .forEach(managers::add);
    // A test slice leaves out the application's Shiro, but not its properties.
    boolean slice = SliceConfiguration.isIn(beans);
    if (managers.isEmpty() && properties.setsUpRealm() && !slice) {
      throw new IllegalStateException(
          "The nrbac.shiro properties are set, but the application has no Shiro security manager."
              + " Declare it as a bean, or set nrbac.shiro.enabled=false.");
    }
    managers.forEach(this::install);
  }

  private void install(Object found) {
    if (!(found instanceof AuthorizingSecurityManager manager)) {
      throw new IllegalStateException(
          "N-RBAC cannot set the authorizer of "
              + found.getClass().getName()
              + ". Let it extend Shiro's DefaultSecurityManager, or set nrbac.shiro.enabled=false"
              + " and give it an NrbacAuthorizer yourself.");
    }
    if (hasNrbac(manager)) {
      if (properties.setsUpRealm()) {
        throw new IllegalStateException(
            "The security manager has an NrbacRealm of its own, so the nrbac.shiro properties would"
                + " be ignored. Remove that realm and its NrbacAuthorizer, or the properties.");
      }
      if (manager.getAuthorizer() instanceof NrbacAuthorizer own) {
        own.attachTo(manager);
      }
      return;
    }
    NrbacAuthorizer authorizer = new NrbacAuthorizer(realm());
    authorizer.setExclusive(properties.exclusive());
    authorizer.attachTo(manager);
    if (!properties.exclusive() && properties.namespace() == null) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Shiro's other realms still answer every check that names none of N-RBAC's namespaces,"
              + " also one that was renamed or deleted. Set nrbac.shiro.exclusive=true to end"
              + " that.");
    }
  }

  private BasicNrbacRealm realm() {
    // Not NrbacRealm, which does not load on Shiro 1.13.
    BasicNrbacRealm realm = new BasicNrbacRealm(nrbac);
    // First, so that the realm refuses the two properties beside it.
    mapping.ifAvailable(realm::setPrincipalMapping);
    Optional.ofNullable(properties.userIdProperty()).ifPresent(realm::setUserIdProperty);
    Optional.ofNullable(properties.groupsProperty()).ifPresent(realm::setGroupsProperty);
    Optional.ofNullable(properties.namespace()).ifPresent(realm::setNamespace);
    if (!properties.principalRealms().isEmpty()) {
      realm.setPrincipalRealms(String.join(",", properties.principalRealms()));
    }
    return realm;
  }

  private static boolean hasNrbac(AuthorizingSecurityManager manager) {
    return manager.getAuthorizer() instanceof NrbacAuthorizer
        || manager.getAuthorizer() instanceof BasicNrbacRealm
        || (manager.getRealms() != null
            && manager.getRealms().stream().anyMatch(BasicNrbacRealm.class::isInstance));
  }

  private static Object withoutProxies(Object bean) {
    Object target = AopProxyUtils.getSingletonTarget(bean);
    return target == null ? bean : withoutProxies(target);
  }
}
