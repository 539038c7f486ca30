package io.nrbac.ldap;

import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldap.sdk.schema.Schema;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the server's administrator has loaded the definitions that this version needs.
 * It writes nothing. Thread-safe.
 */
final class ServerSchema {
  private final String base;

  /** Once true it stays so. A batch that was told so can then never start an older store. */
  private volatile boolean complete;

  ServerSchema(String base) {
    this.base = base;
  }

  /** Returns the object classes that the server lacks. One that it has brings its attributes. */
  List<String> missing(LDAPConnection connection) throws LDAPException {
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
  static String cure(List<String> missing) {
    return missing.contains(Layout.objectClass(FactType.NAMESPACE))
        ? "The server lacks N-RBAC's schema. Add the schema nrbac.ldif, which is in the nrbac-ldap"
            + " jar, to the server."
        : "The server's schema lacks "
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
