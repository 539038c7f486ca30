package io.nrbac.servlet.internal;

import io.nrbac.Session;
import java.util.Optional;
import java.util.function.Supplier;

/** The login that a Jakarta REST filter may make. It is an attribute of the request. */
public interface RestLogin {
  /** The name of the attribute. */
  String ATTRIBUTE = RestLogin.class.getName();

  /** Returns the session of that login, or the servlet's if no REST filter has changed the user. */
  Optional<Session> session(Supplier<Optional<Session>> servlets);
}
