package io.nrbac.stack.shiro;

class RegistrationTest extends WiringContract {
  @Override
  Class<?> wiring() {
    return Wirings.Registered.class;
  }
}
