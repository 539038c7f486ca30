package io.nrbac.servlet;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import io.nrbac.servlet.internal.Host;
import io.nrbac.servlet.internal.Installation;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The filter's engine, and its way of saying no. */
record FilterInstallation(Nrbac engine, Identity identity, Responses responses)
    implements Installation {
  @Override
  public boolean hasFilter() {
    return true;
  }

  @Override
  public void answer(
      HttpServletRequest request, HttpServletResponse response, DeniedException denial)
      throws IOException, ServletException {
    Host host = Host.of(identity);
    // Sending somebody who has signed in to the login again would go round for ever.
    DeniedException.Reason reason =
        denial.reason() == DeniedException.Reason.ANONYMOUS && host.isSignedIn()
            ? DeniedException.Reason.FORBIDDEN
            : denial.reason();
    boolean answered =
        switch (reason) {
          case ANONYMOUS -> identity.askToSignIn(request, response);
          case FORBIDDEN -> host.refuse(request, response);
          case UNAVAILABLE -> false;
        };
    if (!answered) {
      responses.deny(request, response, reason);
    }
  }
}
