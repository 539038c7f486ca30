package io.nrbac.ldap;

import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldap.sdk.schema.Schema;
import io.nrbac.store.FactType;
import io.nrbac.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the server's administrator has loaded the definitions that this version needs.
 * It writes nothing. Thread-safe.
 */
final class ServerSchema {
  private final String base;
  private final AtomicBoolean warned = new AtomicBoolean();

  /** Once true it stays so. A batch that was told so can then never start an older store. */
  private volatile boolean complete;

  ServerSchema(String base) {
    this.base = base;
  }

  /** A server that was set up for 0.1.0 still takes new stores, with the schema of 0.1.0. */
  int schemaOfNewStore(LDAPConnection connection) throws LDAPException {
    List<String> missing = missing(connection);
    if (missing.isEmpty()) {
      return Journal.SCHEMA;
    }
    if (!warned.getAndSet(true)) {
      System.getLogger("io.nrbac.ldap").log(System.Logger.Level.WARNING, cure(missing));
    }
    return Journal.FIRST_SCHEMA;
  }

  /** Fails, and says what to load, unless the server can keep every type of fact. */
  void requireComplete(LDAPConnection connection) throws LDAPException {
    List<String> missing = missing(connection);
    if (!missing.isEmpty()) {
      throw new StoreException(cure(missing)).beforeCommit();
    }
  }

  /** Returns the object classes that the server lacks. One that it has brings its attributes. */
  private List<String> missing(LDAPConnection connection) throws LDAPException {
    List<String> missing = new ArrayList<>();
    if (!complete) {
      Schema published = published(connection);
      for (FactType type : FactType.values()) {
        String name = Layout.objectClass(type);
        if (published == null ? !knows(connection, name) : published.getObjectClass(name) == null) {
          missing.add(name);
        }
      }
      if (missing.isEmpty()) {
        complete = true;
      }
    }
    return missing;
  }

  /** Says what the administrator has to load for the {@link #missing} object classes. */
  private static String cure(List<String> missing) {
    return missing.contains(Layout.objectClass(FactType.NAMESPACE))
        ? "The directory server lacks N-RBAC's schema. Add the schema nrbac.ldif, which is in the"
            + " nrbac-ldap jar, to the server."
        : "The directory server's schema lacks "
            + String.join(", ", missing)
            + ". Add the schema nrbac-upgrade.ldif, which is in the nrbac-ldap jar, to the server.";
  }

  /** Returns null if the server does not show its schema to this account. */
  private @Nullable Schema published(LDAPConnection connection) throws LDAPException {
    try {
      Schema schema = connection.getSchema(base);
      return schema == null || schema.getObjectClasses().isEmpty() ? null : schema;
    } catch (LDAPException e) {
      if (!e.getResultCode().equals(ResultCode.INSUFFICIENT_ACCESS_RIGHTS)) {
        throw e;
      }
      return null;
    }
  }

  /**
   * Asks whether the base entry is or is not of a class. To a server that does not know the class
   * both are "undefined", and the entry is not found (RFC 4511, 4.5.1.7).
   */
  private boolean knows(LDAPConnection connection, String objectClass) throws LDAPException {
    Filter is = Filter.createEqualityFilter("objectClass", objectClass);
    Filter either = Filter.createORFilter(is, Filter.createNOTFilter(is));
    return connection
            .search(base, SearchScope.BASE, either, SearchRequest.NO_ATTRIBUTES)
            .getEntryCount()
        > 0;
  }
}
