package io.nrbac.shiro;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.Logged;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.internal.guard.ThreadLogin;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.IncorrectCredentialsException;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.authz.permission.AllPermission;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.config.Ini;
import org.apache.shiro.env.BasicIniEnvironment;
import org.apache.shiro.mgt.DefaultSecurityManager;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.realm.SimpleAccountRealm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.util.ThreadContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to put N-RBAC into a security manager. The build runs this once on each Shiro. */
@SuppressWarnings("deprecation")
class SetUpTest {
  private static final String EXCLUSIVE = "authorizer.exclusive = true\n";
  private static final String AUTHORIZER = "securityManager.authorizer = $authorizer\n";
  private static final String REALMS = "securityManager.realms = $iniRealm, $nrbac\n";

  private final List<DefaultSecurityManager> managers = new ArrayList<>();
  private Path store;
  private Nrbac nrbac;

  @BeforeEach
  void open(@TempDir Path folder) {
    store = folder.resolve("policy.db");
    nrbac = Fixtures.veryNews(Nrbac.builder().store(store.toString()));
  }

  @AfterEach
  void close() {
    managers.forEach(DefaultSecurityManager::destroy);
    nrbac.close();
    SecurityUtils.setSecurityManager(null);
    ThreadContext.remove();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        AUTHORIZER + REALMS,
        REALMS + AUTHORIZER,
        AUTHORIZER,
        REALMS,
        AUTHORIZER + "securityManager.realms = $iniRealm\n"
      })
  void linesInAnyOrder_keepTheReasonForAFailedLogin_andGiveNrbacTheLastWord(String lines) {
    DefaultSecurityManager manager = start(manual().replace(AUTHORIZER + REALMS, lines));

    assertThatThrownBy(() -> manager.authenticate(new UsernamePasswordToken("alice", "wrong")))
        .isInstanceOf(IncorrectCredentialsException.class);
    assertThat(signedIn(manager, "alice").isPermitted("Society:Article:Modify")).isTrue();
    assertThat(signedIn(manager, "root").isPermitted("Society:Article:Modify")).isFalse();
  }

  @Test
  void realmThatTheApplicationKeptOutOfSignIn_staysOut() {
    DefaultSecurityManager manager =
        start(
            manual().replace(REALMS, "")
                + """
                other = org.apache.shiro.realm.SimpleAccountRealm
                securityManager.realms = $iniRealm, $other, $nrbac
                securityManager.authenticator.realms = $other, $nrbac
                """);

    assertThatThrownBy(() -> signedIn(manager, "alice"))
        .isInstanceOf(AuthenticationException.class);
  }

  @Test
  void renamedNamespace_staysClosedToAnotherRealmsStar() {
    Subject root = signedIn(start(manual()), "root");
    as(nrbac, "rita", "rename-namespace Society People");

    assertThat(root.isPermitted("Society:Article:Read", "People:Article:Read")).containsOnly(false);
    assertThat(root.isPermitted(new WildcardPermission("Society:Article:Read"))).isFalse();
    assertThat(root.isPermitted(new AllPermission()) || root.hasRole("superuser")).isFalse();
  }

  @Test
  void withoutExclusive_anotherRealmsStarHoldsOnlyOutsideTheNamespaces() {
    Subject root = signedIn(start(manual().replace(EXCLUSIVE, "")), "root");

    assertThat(
            root.isPermitted(
                "Society:Article:Read",
                "society.nowhere:Article:Read",
                "VeryNews:*",
                "other,Society:Article:Read",
                " Society:Article:Read"))
        .containsOnly(false);
    assertThat(root.isPermitted("printer:print") && root.hasRole("superuser")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"'',Society:", "nrbac.namespace = Society,''"})
  void permissionObjectWithLetters_isDenied_andLoggedOnce(String setting, String prefix) {
    as(
        nrbac,
        "sam",
        "create-role Society.Few",
        "grant Society.Few Article:Read:abc",
        "grant Society.Few Article:Read:42",
        "grant Society.Few Article:Read:Xy",
        "assign john Society.Few");
    Subject john = signedIn(start(manual() + setting + "\n"), "john");
    String read = prefix + "Article:Read:";

    try (Logged logged = new Logged()) {
      assertThat(
              john.isPermitted(
                  List.of(
                      new WildcardPermission(read + "ABC"),
                      new WildcardPermission(read + "abc"),
                      new WildcardPermission(read + "42"),
                      new WildcardPermission(read + "Xy", true))))
          .containsExactly(false, false, true, true);
      assertThat(john.isPermitted(read + "ABC", read + "abc")).containsExactly(false, true);
      assertThat(logged.messages()).singleElement().asString().contains("as a string");
    }
  }

  @Test
  void permissionObjectWithLetters_withoutExclusive_isLoggedToo() {
    Subject alice = signedIn(start(manual().replace(EXCLUSIVE, "")), "alice");

    try (Logged logged = new Logged()) {
      assertThat(alice.isPermitted(new WildcardPermission("Society:Article:Read:ABC"))).isTrue();
      assertThat(logged.messages()).singleElement().asString().contains("exclusive");
    }
  }

  @Test
  void check_leavesNoSubjectOnItsThread() {
    DefaultSecurityManager manager = start(manual());
    SecurityUtils.setSecurityManager(manager);

    assertThat(manager.isPermitted(principals("alice"), "Society:Article:Read")).isTrue();
    assertThat(manager.hasRole(principals("alice"), "Society.AE")).isTrue();
    assertThat(Managers.among(manager.getRealms()).get(0).session()).isEmpty();
    assertThat(ThreadContext.getResources()).isEmpty();
  }

  @Test
  void shiro_opensTheStoreAtItsStart_andClosesItAtItsEnd() {
    assertThatThrownBy(
            () -> start(manual().replaceAll("nrbac.store.*", "nrbac.store = missing.yaml")))
        .hasStackTraceContaining("missing.yaml");

    DefaultSecurityManager manager = start(manual());
    Nrbac opened = Managers.among(manager.getRealms()).get(0).engine();
    manager.destroy();
    assertThat(Fixtures.may(opened, "alice", "Society:Article:Read")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void attachTo_leavesSigningInAlone_beforeOrAfterTheRealmsAreSet(boolean before) {
    DefaultSecurityManager manager = new DefaultSecurityManager();
    managers.add(manager);
    if (!before) {
      manager.setRealm(passwords());
    }
    new NrbacAuthorizer(Realms.on(nrbac)).attachTo(manager);
    if (before) {
      manager.setRealm(passwords());
    }

    assertThatThrownBy(() -> manager.authenticate(new UsernamePasswordToken("alice", "wrong")))
        .isInstanceOf(IncorrectCredentialsException.class);
    assertThat(signedIn(manager, "alice").hasRoles(List.of("Society.AE", "Society.CL", "staff")))
        .containsExactly(true, false, true);
  }

  @Test
  void authorizerSetFromCodeAfterTheRealms_findsThem_orSaysWhatToDo() {
    DefaultSecurityManager manager =
        new DefaultSecurityManager(List.of(passwords(), Realms.on(nrbac)));
    managers.add(manager);
    manager.setAuthorizer(new NrbacAuthorizer());
    Subject alice = signedIn(manager, "alice");

    assertThatThrownBy(() -> alice.hasRole("Society.AE")).hasMessageContaining("attachTo");
    assertThat(alice.execute(() -> alice.hasRole("Society.AE"))).isTrue();
  }

  @Test
  void threadMadeDuringSomebodysWork_hasNoLogin() {
    Subject alice = signedIn(start(manual()), "alice");
    Callable<String> user =
        () -> ThreadLogin.current() == null ? "nobody" : ThreadLogin.current().user().get().id();

    assertThat(alice.execute(user)).isEqualTo("alice");
    assertThat(
            alice.execute(
                () -> {
                  FutureTask<String> task = new FutureTask<>(user);
                  new Thread(task).start();
                  return task.get();
                }))
        .isEqualTo("nobody");
  }

  @Test
  void managerBehindAProxy_stillGivesTheRealmsUser() {
    DefaultSecurityManager manager = new DefaultSecurityManager(passwords());
    managers.add(manager);
    BasicNrbacRealm realm = Realms.on(nrbac);
    realm.setPrincipalMapping(principal -> "staff-" + principal);
    new NrbacAuthorizer(realm).attachTo(manager);
    SecurityManager proxy =
        (SecurityManager)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SecurityManager.class},
                (self, method, arguments) -> method.invoke(manager, arguments));

    assertThat(signedIn(proxy, "alice").execute(() -> ThreadLogin.current().user().get().id()))
        .isEqualTo("staff-alice");
  }

  /** The manual's lines, less the one that it gives for web applications. */
  private String manual() {
    return Manual.setUp("shiro.md", store, "ini").get(0).replaceAll("invalidRequest.*\n", "");
  }

  private DefaultSecurityManager start(String main) {
    Ini ini = new Ini();
    ini.load(
        Realms.adapt(main)
            + "[users]\njohn = pw\nalice = pw\nroot = pw, superuser\n[roles]\nsuperuser = *");
    DefaultSecurityManager manager =
        (DefaultSecurityManager) new BasicIniEnvironment(ini).getSecurityManager();
    managers.add(manager);
    return manager;
  }

  private static SimpleAccountRealm passwords() {
    SimpleAccountRealm passwords = new SimpleAccountRealm("passwords");
    passwords.addAccount("alice", "pw", "staff", "Society.CL");
    return passwords;
  }

  private static Subject signedIn(SecurityManager manager, String user) {
    Subject subject = new Subject.Builder(manager).buildSubject();
    subject.login(new UsernamePasswordToken(user, "pw"));
    return subject;
  }

  private static PrincipalCollection principals(String user) {
    return new SimplePrincipalCollection(user, "iniRealm");
  }
}
