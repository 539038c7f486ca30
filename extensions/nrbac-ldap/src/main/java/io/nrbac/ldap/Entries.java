package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.RDN;
import com.unboundid.ldap.sdk.ResultCode;
import io.nrbac.store.StoreException;

/** Small steps on entries that the journal and the mirror both take. */
final class Entries {
  static final String REVISION = "nrbacRevision";

  private Entries() {}

  static DN child(DN parent, String name) {
    return new DN(new RDN("cn", name), parent);
  }

  static Entry of(DN dn, String objectClass) {
    return new Entry(
        dn,
        new Attribute("objectClass", "top", objectClass),
        new Attribute("cn", dn.getRDN().getAttributeValues()[0]));
  }

  /** Returns false if an entry of that name is there already. */
  static boolean add(LDAPConnection connection, Entry entry) throws LDAPException {
    try {
      connection.add(entry);
      return true;
    } catch (LDAPException e) {
      if (!e.getResultCode().equals(ResultCode.ENTRY_ALREADY_EXISTS)) {
        throw e;
      }
      return false;
    }
  }

  static String text(Entry entry, String attribute) {
    String value = entry.getAttributeValue(attribute);
    if (value == null) {
      throw StoreException.damaged(
          "the entry " + quote(entry.getDN()) + " has no " + attribute, null);
    }
    return value;
  }

  static long number(Entry entry, String attribute) {
    String value = text(entry, attribute);
    if (!value.matches("\\d{1,18}")) {
      throw StoreException.damaged(
          "the entry " + quote(entry.getDN()) + " has the " + attribute + " " + quote(value), null);
    }
    return Long.parseLong(value);
  }
}
