package io.nrbac.verynews.web;

import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import io.nrbac.verynews.login.Passwords;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Newsroom;
import io.nrbac.verynews.news.NotFoundException;
import io.nrbac.verynews.news.Studio;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * The one servlet. It finds a request's handler; the filter has already let the request through.
 */
public final class Site extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Router router = new Router();
  private final transient Views views;

  /** Serves a newsroom. */
  public Site(Newsroom newsroom, Studio studio, Columns columns, Passwords passwords) {
    views = new Views(columns);
    new ReaderPages(newsroom, columns).addTo(router);
    new LoginPages().addTo(router);
    new DeskPages(newsroom, columns).addTo(router);
    new DesignPages(studio, columns).addTo(router);
    new PasswordPages(passwords).addTo(router);
    new ArticleApi(newsroom).addTo(router);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Exchange exchange = new Exchange(request, response, views);
    if (request.getDispatcherType() == DispatcherType.ERROR) {
      exchange.problem(response.getStatus(), explain(response.getStatus()));
      return;
    }
    try {
      router.route(exchange);
    } catch (NotFoundException e) {
      exchange.problem(HttpServletResponse.SC_NOT_FOUND, explain(HttpServletResponse.SC_NOT_FOUND));
    } catch (InputException e) {
      exchange.problem(HttpServletResponse.SC_BAD_REQUEST, e.reason());
    } catch (StoreException e) {
      log("The store failed.", e);
      exchange.problem(
          HttpServletResponse.SC_SERVICE_UNAVAILABLE,
          explain(HttpServletResponse.SC_SERVICE_UNAVAILABLE));
    }
  }

  private static String explain(int status) {
    return switch (status) {
      case HttpServletResponse.SC_FORBIDDEN ->
          "You do not have the right to do this. The column's own administrator can give it to"
              + " you.";
      case HttpServletResponse.SC_NOT_FOUND -> "There is no such page.";
      case HttpServletResponse.SC_SERVICE_UNAVAILABLE ->
          "The newsroom cannot reach its database. Try again in a moment.";
      default -> "This request could not be served.";
    };
  }
}
