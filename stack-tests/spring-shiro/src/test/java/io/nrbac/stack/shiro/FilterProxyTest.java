package io.nrbac.stack.shiro;

class FilterProxyTest extends WiringContract {
  @Override
  Class<?> wiring() {
    return Wirings.Proxied.class;
  }
}
