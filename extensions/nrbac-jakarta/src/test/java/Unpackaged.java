import io.nrbac.RequiresAccess;
import jakarta.enterprise.context.ApplicationScoped;

/** Weld puts the proxy of a bean that has no package in a package of its own. */
@ApplicationScoped
@SuppressWarnings("DefaultPackage")
public class Unpackaged {
  @RequiresAccess("Society:Article:Read")
  void read() {}
}
