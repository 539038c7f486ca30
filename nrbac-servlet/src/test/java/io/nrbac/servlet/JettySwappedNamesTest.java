package io.nrbac.servlet;

import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import java.nio.file.Path;

class JettySwappedNamesTest extends SwappedNamesContract {
  @Override
  WebApp.Running start(Path application, Path work) throws Exception {
    return OnJetty.start(application, "");
  }
}
