package io.nrbac.ldap;

import com.unboundid.asn1.ASN1OctetString;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPSearchException;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchResult;
import com.unboundid.ldap.sdk.SearchResultEntry;
import com.unboundid.ldap.sdk.controls.SimplePagedResultsControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Searches that return all that matches, or fail. */
final class Searches {
  /** Makes the request for the part from one number to another, both included. */
  interface Part {
    SearchRequest between(long from, long to);
  }

  private static final int PAGE = 200;

  private Searches() {}

  /**
   * Searches in pages. Many servers, OpenLDAP among them, hold their size limit against all pages
   * together, so a search that meets it is made again in halves.
   */
  static List<Entry> all(LDAPConnection connection, long from, long to, Part part)
      throws LDAPException {
    try {
      return paged(connection, part.between(from, to));
    } catch (LDAPException e) {
      if (from >= to
          || !List.of(ResultCode.SIZE_LIMIT_EXCEEDED, ResultCode.ADMIN_LIMIT_EXCEEDED)
              .contains(e.getResultCode())) {
        throw e;
      }
      long middle = from + (to - from) / 2;
      List<Entry> found = all(connection, from, middle, part);
      found.addAll(all(connection, middle + 1, to, part));
      return found;
    }
  }

  private static List<Entry> paged(LDAPConnection connection, SearchRequest request)
      throws LDAPException {
    List<Entry> found = new ArrayList<>();
    ASN1OctetString cookie = null;
    do {
      request.setControls(new SimplePagedResultsControl(PAGE, cookie, false));
      SearchResult page = connection.search(request);
      found.addAll(page.getSearchEntries());
      SimplePagedResultsControl control = SimplePagedResultsControl.get(page);
      cookie = control != null && control.moreResultsToReturn() ? control.getCookie() : null;
    } while (cookie != null);
    return found;
  }

  /** Returns any one match. There is none below a base that does not exist. */
  static Optional<Entry> any(LDAPConnection connection, SearchRequest request)
      throws LDAPException {
    request.setSizeLimit(1);
    List<SearchResultEntry> found;
    try {
      found = connection.search(request).getSearchEntries();
    } catch (LDAPSearchException e) {
      if (e.getResultCode().equals(ResultCode.NO_SUCH_OBJECT)) {
        return Optional.empty();
      }
      if (!e.getResultCode().equals(ResultCode.SIZE_LIMIT_EXCEEDED) || e.getEntryCount() == 0) {
        throw e;
      }
      found = e.getSearchEntries();
    }
    return found.stream().map(Entry.class::cast).findAny();
  }
}
