package io.nrbac.jakarta.app;

import io.nrbac.Fixtures;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.GuardTable;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.SecurityContext;
import jakarta.security.enterprise.authentication.mechanism.http.AutoApplySession;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpMessageContext;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStore;
import jakarta.security.enterprise.identitystore.IdentityStoreHandler;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;

/** A small application with a login of its own, which lasts for the HTTP session. */
public final class Application {
  private Application() {}

  @ApplicationScoped
  @AutoApplySession
  public static class Mechanism implements HttpAuthenticationMechanism {
    @Inject IdentityStoreHandler stores;

    @Override
    public AuthenticationStatus validateRequest(
        HttpServletRequest request, HttpServletResponse response, HttpMessageContext context) {
      String user = request.getParameter("login");
      return user == null
          ? context.doNothing()
          : context.notifyContainerAboutLogin(
              stores.validate(new UsernamePasswordCredential(user, "pw")));
    }
  }

  @ApplicationScoped
  public static class Passwords implements IdentityStore {
    public CredentialValidationResult validate(UsernamePasswordCredential login) {
      return login.getPasswordAsString().equals("pw")
          ? new CredentialValidationResult(login.getCaller())
          : CredentialValidationResult.INVALID_RESULT;
    }
  }

  /** Only meant to validate, so the container drops the group that it claims. */
  @ApplicationScoped
  public static class Partner implements IdentityStore {
    @Override
    public Set<ValidationType> validationTypes() {
      return Set.of(ValidationType.VALIDATE);
    }

    @Override
    public int priority() {
      return 1;
    }

    public CredentialValidationResult validate(UsernamePasswordCredential login) {
      return login.getCaller().equals("pat")
          ? new CredentialValidationResult("pat", Set.of("editors"))
          : CredentialValidationResult.NOT_VALIDATED_RESULT;
    }
  }

  /** Its annotations are those of the interface, which the decorated bean enforces. */
  @Decorator
  @Dependent
  @Priority(1)
  public abstract static class Decorating implements GuardTable.Archive {
    @Inject @Delegate GuardTable.Archive archive;
  }

  /** A directory that knows groups and no passwords. */
  @ApplicationScoped
  public static class Directory implements IdentityStore {
    @Override
    public Set<ValidationType> validationTypes() {
      return Set.of(ValidationType.PROVIDE_GROUPS);
    }

    @Override
    public Set<String> getCallerGroups(CredentialValidationResult login) {
      return login.getCallerPrincipal().getName().equals("gina") ? Set.of("editors") : Set.of();
    }
  }

  @ApplicationScoped
  public static class DeskBean extends GuardTable.PlainDesk {}

  @RequestScoped
  public static class ArchiveBean extends GuardTable.PlainArchive {}

  /** Lives longer than any request, and holds a session all the same. */
  @ApplicationScoped
  public static class Report {
    @Inject Session session;
    @Inject Nrbac nrbac;
    @Inject SecurityContext security;

    public String of(HttpServletRequest request) {
      return String.join(
          " ",
          session.user(),
          "session=" + Fixtures.may(session, "Society:Article:Read"),
          "engine=" + Fixtures.may(nrbac, session.user(), "Society:Article:Read"),
          "request=" + request.isUserInRole("Society.E"),
          "container=" + security.isCallerInRole("Society.E"));
    }
  }

  /** Has a parent swap two names during a guarded call, or after it. */
  @ApplicationScoped
  public static class Swapping {
    @Inject Session session;
    @Inject Nrbac nrbac;

    @RequiresAccess(NameSwap.OWN)
    public String guarded(boolean probeInside) {
      return probeInside ? probe() : "";
    }

    public String probe() {
      return NameSwap.probe(nrbac, session::isPermitted);
    }
  }

  @SuppressWarnings("serial")
  public static class Page extends HttpServlet {
    @Inject GuardTable.Desk desk;
    @Inject GuardTable.Archive archive;
    @Inject Report report;
    @Inject Swapping swapping;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      String swap = request.getParameter("swap");
      if (swap != null) {
        boolean inside = swap.equals("inside");
        response.getWriter().print(swapping.guarded(inside) + (inside ? "" : swapping.probe()));
        return;
      }
      String place = request.getParameter("place");
      response
          .getWriter()
          .print(
              place == null
                  ? report.of(request)
                  : GuardTable.call(desk, archive, place, request.getParameter("column")));
    }
  }
}
