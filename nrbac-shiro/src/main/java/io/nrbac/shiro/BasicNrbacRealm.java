package io.nrbac.shiro;

import static java.util.Objects.requireNonNull;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.text.Escapes;
import java.util.Collection;
import java.util.EventObject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.event.Subscribe;
import org.apache.shiro.mgt.AuthorizingSecurityManager;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.jspecify.annotations.Nullable;

/**
 * All of {@link NrbacRealm} except two interfaces that Shiro 1.13 lacks. Use it on that version,
 * where {@code NrbacRealm} cannot be loaded. Thread-safe once it is set up.
 */
public sealed class BasicNrbacRealm extends DerivedChecks implements Realm permits NrbacRealm {
  private static final String CURRENT = "current";

  private final PermissionStrings strings = new PermissionStrings();
  private final CheckLog log = new CheckLog();
  private String name = "nrbac";
  private @Nullable String store;
  private @Nullable String namespace;
  private List<String> principalRealms = List.of();
  private String userIdProperty = "";
  private @Nullable String groupsProperty;
  private PrincipalMapping mapping = new PropertyMapping("", null);
  private volatile @Nullable Nrbac nrbac;

  static {
    SubjectPins.install();
  }

  /** For {@code shiro.ini}, with {@link #setStore}. */
  public BasicNrbacRealm() {}

  /** Uses the application's engine, which stays open when the realm is destroyed. */
  public BasicNrbacRealm(Nrbac nrbac) {
    this.nrbac = nrbac;
  }

  /** Sets the store's location, as for {@link Nrbac#open}. */
  public synchronized void setStore(String location) {
    if (nrbac != null) {
      throw new IllegalStateException("This realm has an engine already, and cannot take a store.");
    }
    this.store = location;
    if (Shiro1Lifecycle.applies()) {
      // Shiro 1 will not call init, and a wrong store must still stop the start.
      init();
    }
  }

  /**
   * Reads permissions as Shiro's {@code resource:operation:instance}, and roles as bare names, in
   * this namespace; {@code current} is that of the request's route. Without it they are {@code
   * Namespace:Resource:Operation} and {@code Namespace.Role}.
   */
  public void setNamespace(String path) {
    io.nrbac.Permission.of(path, "resource", "operation");
    this.namespace = path;
  }

  /**
   * Counts only the principals of these realms, named with commas between. Use it when two realms
   * can give the same name to different people. The default is the primary principal.
   */
  public void setPrincipalRealms(String names) {
    this.principalRealms = Stream.of(names.split(",", -1)).map(String::strip).toList();
  }

  /** Names the property of a principal object that is the user's id. */
  public void setUserIdProperty(String property) {
    requireNoOwnMapping();
    this.userIdProperty = property;
    this.mapping = new PropertyMapping(userIdProperty, groupsProperty);
  }

  /** Names the property of a principal object that is its collection of group ids. */
  public void setGroupsProperty(String property) {
    requireNoOwnMapping();
    this.groupsProperty = property;
    this.mapping = new PropertyMapping(userIdProperty, groupsProperty);
  }

  /** Maps principals with code of your own, in place of the two properties. */
  public void setPrincipalMapping(PrincipalMapping principalMapping) {
    this.mapping = principalMapping;
  }

  private void requireNoOwnMapping() {
    if (!(mapping instanceof PropertyMapping)) {
      throw new IllegalStateException(
          "This realm has both a principalMapping and userIdProperty or groupsProperty. Keep one"
              + " kind.");
    }
  }

  /** Sets the realm's name. */
  public void setName(String realmName) {
    this.name = realmName;
  }

  @Override
  public String getName() {
    return name;
  }

  /** For Shiro, which calls it as it reads {@code shiro.ini}. */
  @Subscribe
  public void onConfigured(EventObject event) {
    if (event.getSource() instanceof AuthorizingSecurityManager manager) {
      Managers.keepOutOfSignIn(manager);
    }
    Shiro1Lifecycle.follow(this, event);
  }

  /** Opens the store now, so that a wrong one stops the application's start. */
  public synchronized void init() {
    if (nrbac == null) {
      if (store == null) {
        throw new IllegalStateException(
            "NrbacRealm has no store. Set its store to a .yaml file, a jdbc: or ldap: URL or a"
                + " SQLite file.");
      }
      nrbac = Nrbac.open(store);
    }
  }

  /** Closes the store, if the realm opened it. */
  public synchronized void destroy() {
    if (store != null && nrbac != null) {
      nrbac.close();
    }
  }

  /** Returns the engine. */
  public Nrbac engine() {
    if (nrbac == null) {
      init();
    }
    return requireNonNull(nrbac);
  }

  /**
   * Returns the N-RBAC session of the thread's subject, to choose roles, administer or review.
   * Chosen roles are kept in its Shiro session, and count while it is the thread's subject.
   */
  public Optional<Session> session() {
    return Optional.ofNullable(ThreadSubject.subject())
        .map(subject -> session(subject.getPrincipals()));
  }

  /** Returns false: this realm signs nobody in. */
  @Override
  public boolean supports(AuthenticationToken token) {
    return false;
  }

  @Override
  public @Nullable AuthenticationInfo getAuthenticationInfo(AuthenticationToken token) {
    return null;
  }

  @Override
  public boolean isPermitted(PrincipalCollection principals, @Nullable String permission) {
    try {
      String path = currentNamespace();
      List<io.nrbac.Permission> needed =
          permission == null || (namespace != null && path == null)
              ? List.of()
              : strings.read(path, permission);
      Asker asker = needed.isEmpty() ? null : asker(principals);
      if (asker == null) {
        return false;
      }
      return asker.inRequest() ? asker.hasPinned(engine(), needed) : asker.has(engine(), needed);
    } catch (RuntimeException e) {
      return failed(e);
    }
  }

  @Override
  public boolean isPermitted(PrincipalCollection principals, @Nullable Permission permission) {
    if (permission instanceof Managers.RollCall call) {
      call.present().add(this);
    }
    if (!(permission instanceof WildcardPermission)) {
      return false;
    }
    if (mayHaveLostCase(permission)) {
      log.lostCase();
    }
    // Shiro lower-cases in the default locale, so in Turkish a dotless i may have been a plain I.
    String text = permission.toString();
    String dotted =
        "I".toLowerCase(Locale.getDefault()).equals("i") ? text : text.replace('\u0131', 'i');
    return isPermitted(principals, text)
        && (dotted.equals(text) || isPermitted(principals, dotted));
  }

  @Override
  public boolean hasRole(PrincipalCollection principals, @Nullable String role) {
    try {
      String path = currentNamespace();
      Session session = namespace != null && path == null ? null : session(principals);
      return role != null
          && session != null
          && session.hasRole(path == null ? role : path + "." + Escapes.escape(role));
    } catch (RuntimeException e) {
      return failed(e);
    }
  }

  /**
   * Tells whether Shiro may have lower-cased the instance of a permission, so that it now names
   * another one. A capital anywhere shows that the object was made case-sensitive.
   */
  boolean mayHaveLostCase(Permission permission) {
    String text = permission.toString();
    int instance = namespace == null ? 3 : 2;
    List<String> parts = Escapes.split(text, ':', instance + 1);
    return parts.size() > instance
        && parts.get(instance).codePoints().anyMatch(Character::isLowerCase)
        && text.equals(text.toLowerCase(Locale.ROOT));
  }

  /** Denies a permission of which {@link #mayHaveLostCase} is true. */
  boolean isPermittedExactly(PrincipalCollection principals, Permission permission) {
    if (permission instanceof WildcardPermission && mayHaveLostCase(permission)) {
      log.lostCase();
      return false;
    }
    return isPermitted(principals, permission);
  }

  /** Tells whether a permission string is about one of N-RBAC's namespaces, however malformed. */
  boolean ownsPermission(String permission) {
    return namespace != null
        || PermissionStrings.topNamespaces(permission).anyMatch(this::isNamespace);
  }

  boolean ownsRole(String role) {
    List<String> names = Escapes.split(role, '.', 2);
    return namespace != null || (names.size() > 1 && isNamespace(names.get(0).strip()));
  }

  private boolean isNamespace(String path) {
    return engine().namespace(path).isPresent()
        || engine().namespace(path.replace('\u0131', 'i')).isPresent();
  }

  private @Nullable String currentNamespace() {
    return CURRENT.equals(namespace) ? AccessContext.namespace().orElse(null) : namespace;
  }

  private record Asker(
      String user, Collection<String> groups, ShiroLogin login, boolean inRequest) {
    /** With no groups and nowhere to have chosen roles, a check needs no session object. */
    boolean isPlain() {
      return groups.isEmpty() && login.session() == null;
    }

    Session session(Nrbac engine) {
      Session session = login.resume(engine, user, groups);
      return inRequest ? NamePins.followingRequests(session) : session;
    }

    boolean has(Nrbac engine, List<io.nrbac.Permission> needed) {
      Session session = isPlain() ? null : session(engine);
      for (io.nrbac.Permission each : needed) {
        if (!(session == null ? engine.isPermitted(user, each) : session.isPermitted(each))) {
          return false;
        }
      }
      return true;
    }

    @SuppressWarnings("try")
    boolean hasPinned(Nrbac engine, List<io.nrbac.Permission> needed) {
      try (NamePins.Scope names = NamePins.enter(NamePins.current())) {
        return has(engine, needed);
      }
    }
  }

  private @Nullable Session session(@Nullable PrincipalCollection principals) {
    Asker asker = asker(principals);
    return asker == null ? null : asker.session(engine());
  }

  private @Nullable Asker asker(@Nullable PrincipalCollection principals) {
    ThreadLogin.User user = user(principals);
    if (principals == null || user == null) {
      return null;
    }
    Subject subject = ThreadSubject.subject();
    return new Asker(
        user.id(),
        user.groups(),
        ShiroLogin.of(principals, subject),
        SubjectPins.isOfARequest(subject));
  }

  /** Returns who the principals are in the policy, or null if they are nobody there. */
  ThreadLogin.@Nullable User user(@Nullable PrincipalCollection principals) {
    Object principal = principals == null || principals.isEmpty() ? null : principal(principals);
    String id = principal == null ? null : mapping.user(principal);
    return principal == null || id == null
        ? null
        : new ThreadLogin.User(id, mapping.groups(principal));
  }

  private @Nullable Object principal(PrincipalCollection principals) {
    if (principalRealms.isEmpty()) {
      return principals.getPrimaryPrincipal();
    }
    for (String realm : principalRealms) {
      Collection<?> own = principals.fromRealm(realm);
      if (own != null && !own.isEmpty()) {
        return own.iterator().next();
      }
    }
    return null;
  }

  /** An exception would also stop Shiro from asking the realms after this one. */
  private boolean failed(RuntimeException e) {
    log.failed(e);
    return false;
  }
}
