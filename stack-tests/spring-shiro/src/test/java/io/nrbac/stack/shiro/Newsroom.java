package io.nrbac.stack.shiro;

import io.nrbac.DeniedException;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.console.NrbacConsole;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.authz.AuthorizationException;
import org.apache.shiro.authz.AuthorizationInfo;
import org.apache.shiro.authz.SimpleAuthorizationInfo;
import org.apache.shiro.authz.annotation.RequiresPermissions;
import org.apache.shiro.realm.AuthorizingRealm;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** An application with its own realm and a principal object. {@link Wirings} adds its Shiro. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Newsroom.Pages.class, Newsroom.Articles.class})
class Newsroom {
  /** Everybody has chosen the display name alice. */
  public record Employee(String login, List<String> teams) implements Serializable {
    static Employee named(String login) {
      return new Employee(login, login.equals("bo") ? List.of("desk") : List.of());
    }

    @Override
    public String toString() {
      return "alice";
    }
  }

  /** Gives everybody Shiro's {@code *}. */
  static class Staff extends AuthorizingRealm {
    @Override
    protected AuthenticationInfo doGetAuthenticationInfo(AuthenticationToken token) {
      return new SimpleAuthenticationInfo(
          Employee.named((String) token.getPrincipal()), "pw", "staff");
    }

    @Override
    protected AuthorizationInfo doGetAuthorizationInfo(PrincipalCollection principals) {
      SimpleAuthorizationInfo info = new SimpleAuthorizationInfo();
      info.addStringPermission("*");
      return info;
    }
  }

  static class Articles {
    @RequiresAccess("Society:Article:Modify")
    public String edit() {
      return "edited";
    }
  }

  @Bean
  Realm staff() {
    return new Staff();
  }

  @Bean
  ServletRegistrationBean<NrbacConsole> console() {
    return new ServletRegistrationBean<>(new NrbacConsole(), "/nrbac/*");
  }

  @RestController
  static class Pages {
    private final Articles articles;
    private final Session session;

    Pages(Articles articles, Session session) {
      this.articles = articles;
      this.session = session;
    }

    @GetMapping("/login")
    public String form() {
      return "form";
    }

    @PostMapping("/login")
    public String login(@RequestParam String name, @RequestParam String password) {
      try {
        SecurityUtils.getSubject().login(new UsernamePasswordToken(name, password));
        return session.user();
      } catch (AuthenticationException e) {
        return e.getClass().getSimpleName();
      }
    }

    @GetMapping("/desk/{column}")
    public String desk() {
      return session.user();
    }

    @GetMapping("/open/edit")
    public String edit() {
      return articles.edit();
    }

    @GetMapping("/open/shiro")
    @RequiresPermissions("Society:Article:Modify")
    public String shiro() {
      return "allowed";
    }

    @GetMapping("/open/may")
    public String may(@RequestParam String permission) {
      return String.valueOf(SecurityUtils.getSubject().isPermitted(permission));
    }

    @GetMapping("/open/later")
    @RequiresAccess("Society:Article:Read")
    public Callable<String> later() {
      return this::tryToEdit;
    }

    @GetMapping("/open/drop")
    public void drop() {
      session.activateOnly(List.of());
    }

    @GetMapping("/open/run-as")
    public String runAs(@RequestParam String name) {
      SecurityUtils.getSubject().runAs(principals(name));
      return articles.edit();
    }

    @GetMapping("/open/execute-as")
    public String executeAs(@RequestParam String name) {
      return new Subject.Builder()
          .principals(principals(name))
          .buildSubject()
          .execute(this::tryToEdit);
    }

    @GetMapping("/open/thread")
    public String thread(@RequestParam boolean carry) throws Exception {
      Callable<String> work = this::tryToEdit;
      FutureTask<String> task =
          new FutureTask<>(carry ? SecurityUtils.getSubject().associateWith(work) : work);
      new Thread(task).start();
      return task.get();
    }

    @ExceptionHandler(AuthorizationException.class)
    @ResponseStatus(HttpStatus.FORBIDDEN)
    public void refused() {}

    private String tryToEdit() {
      try {
        return articles.edit();
      } catch (DeniedException e) {
        return e.reason().name();
      }
    }

    private static PrincipalCollection principals(String name) {
      return new SimplePrincipalCollection(Employee.named(name), "staff");
    }
  }
}
