package io.nrbac.spring;

import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Role;

/** Runs the application's Flyway, Liquibase and SQL scripts now, if they have not run yet. */
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class Migrations {
  /**
   * Boot makes this bean depend on everything that initializes a database. On Boot 4 without a
   * database the annotation's class is absent, and Java then ignores the annotation.
   */
  @DependsOnDatabaseInitialization
  static final class Done {}

  private final BeanFactory beans;
  private final AtomicBoolean running = new AtomicBoolean();
  private volatile boolean haveRun;

  Migrations(BeanFactory beans) {
    this.beans = beans;
  }

  /** Returns without them if they are waiting for the caller, as for a callback that needs us. */
  void run() {
    if (haveRun || !running.compareAndSet(false, true)) {
      return;
    }
    try {
      beans.getBean(Done.class);
      haveRun = true;
    } catch (BeanCreationException e) {
      if (!e.contains(BeanCurrentlyInCreationException.class)) {
        throw e;
      }
    } finally {
      running.set(false);
    }
  }

  boolean haveRun() {
    return haveRun;
  }
}
