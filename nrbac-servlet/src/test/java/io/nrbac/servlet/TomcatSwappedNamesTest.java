package io.nrbac.servlet;

import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import java.nio.file.Path;

class TomcatSwappedNamesTest extends SwappedNamesContract {
  @Override
  WebApp.Running start(Path application, Path work) throws Exception {
    return OnTomcat.start(application, "", work, (tomcat, context) -> {});
  }
}
