package io.nrbac.verynews;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.console.NrbacConsole;
import io.nrbac.guard.GuardedProxy;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.verynews.data.Sqlite;
import io.nrbac.verynews.login.Accounts;
import io.nrbac.verynews.login.DemoPeople;
import io.nrbac.verynews.login.Passwords;
import io.nrbac.verynews.login.SignIn;
import io.nrbac.verynews.news.Articles;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Designs;
import io.nrbac.verynews.news.FirstIssue;
import io.nrbac.verynews.news.Newsroom;
import io.nrbac.verynews.news.SqlNewsroom;
import io.nrbac.verynews.news.SqlStudio;
import io.nrbac.verynews.news.Studio;
import io.nrbac.verynews.web.SameOriginFilter;
import io.nrbac.verynews.web.Site;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRegistration;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import org.apache.shiro.web.mgt.DefaultWebSecurityManager;
import org.jspecify.annotations.Nullable;

/**
 * Puts the application together. Shiro signs people in, the filter guards the URLs by {@code
 * WEB-INF/nrbac.routes}, and the annotations on {@link Newsroom} guard the service behind them.
 *
 * <p>The settings {@code verynews.store} and {@code verynews.demoPassword} are context parameters
 * or system properties.
 */
public final class Startup implements ServletContextListener {
  /** The context attribute that holds what to tell whoever started the application. */
  public static final String GREETING = "verynews.greeting";

  private static final String DEFAULT_STORE = "verynews.db";

  private @Nullable Nrbac nrbac;
  private @Nullable DefaultWebSecurityManager shiro;

  /** For {@code web.xml}. */
  public Startup() {}

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ServletContext context = event.getServletContext();
    String store = setting(context, "verynews.store").orElse(DEFAULT_STORE);
    boolean readOnly = store.matches("(?i).*\\.ya?ml");
    NrbacBuilder builder = Nrbac.builder().store(store);
    Nrbac engine = (readOnly ? builder : builder.seed("classpath:verynews.yaml")).open();
    nrbac = engine;

    // Articles and passwords share the policy's file, if it has one.
    String file = store.replaceFirst("^jdbc:sqlite:", "");
    boolean besidePolicy = !readOnly && !file.matches("(?s)(jdbc|ldaps?):.*");
    Sqlite database = new Sqlite(Path.of(besidePolicy ? file : "verynews-content.db"));
    Accounts accounts = new Accounts(database, engine, besidePolicy);
    Columns columns = new Columns(engine);
    Articles articles = new Articles(database);
    Designs designs = new Designs(database);
    FirstIssue.printOnce(database, columns, articles, designs);
    String greeting = DemoPeople.prepare(accounts, setting(context, "verynews.demoPassword"));
    context.setAttribute(GREETING, greeting);
    context.log(greeting);

    shiro = SignIn.securityManager(accounts, engine);
    filter(context, "same-origin", new SameOriginFilter());
    filter(context, "shiro", SignIn.filter(shiro));
    filter(context, "nrbac", new NrbacFilter(engine))
        .setInitParameters(
            Map.of("login", "/login", "challenge", "Basic realm=\"VeryNews\", charset=\"UTF-8\""));

    Newsroom newsroom =
        GuardedProxy.of(Newsroom.class, new SqlNewsroom(columns, articles, designs));
    Studio studio = GuardedProxy.of(Studio.class, new SqlStudio(columns, designs));
    context
        .addServlet(
            "verynews", new Site(newsroom, studio, columns, new Passwords(accounts, engine)))
        .addMapping("/");

    // Columns, roles and users are N-RBAC's own, so its console is their editor.
    ServletRegistration.Dynamic console = context.addServlet("nrbac", new NrbacConsole());
    console.addMapping("/nrbac/*");
    console.setMultipartConfig(new MultipartConfigElement(null, -1, 16L << 20, 8 << 20));
  }

  private static FilterRegistration filter(ServletContext context, String name, Filter filter) {
    FilterRegistration.Dynamic registration = context.addFilter(name, filter);
    registration.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), true, "/*");
    return registration;
  }

  private static Optional<String> setting(ServletContext context, String name) {
    return Optional.ofNullable(context.getInitParameter(name))
        .or(() -> Optional.ofNullable(System.getProperty(name)));
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    if (shiro != null) {
      shiro.destroy();
    }
    if (nrbac != null) {
      nrbac.close();
    }
  }
}
