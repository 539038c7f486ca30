package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import io.nrbac.store.StoreException;
import java.util.ArrayList;
import java.util.List;

/**
 * An attribute of a commit whose text may be more than a server takes in one request. All but the
 * first piece go into entries of their own. Those are written before the commit and named by its
 * token, so they mean nothing unless it follows. The text is lines, and a piece ends with one.
 */
record LongText(DN journal, String attribute) {
  private static final int PIECE = 200_000;

  /** The attributes to ask a server for. */
  List<String> attributes() {
    return List.of(attribute, pieces());
  }

  /** Puts the text's beginning into the commit's entry, and returns the entries for the rest. */
  List<Entry> split(String text, Entry commit) {
    List<Entry> holders = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end) {
      end = text.indexOf('\n', Math.min(start + PIECE, text.length() - 1)) + 1;
      Entry holder = start == 0 ? commit : Entries.of(piece(commit, holders.size()), "nrbacPiece");
      holder.addAttribute(attribute, text.substring(start, end));
      holders.add(holder);
    }
    commit.addAttribute(pieces(), String.valueOf(holders.size()));
    return holders.stream().skip(1).toList();
  }

  String read(LDAPConnection connection, Entry commit) throws LDAPException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Entries.number(commit, pieces()); i++) {
      Entry holder = i == 0 ? commit : connection.getEntry(piece(commit, i).toString(), attribute);
      if (holder == null) {
        throw StoreException.damaged(
            "the entry " + quote(piece(commit, i).toString()) + " is missing", null);
      }
      text.append(Entries.text(holder, attribute));
    }
    return text.toString();
  }

  private String pieces() {
    return attribute + "Pieces";
  }

  private DN piece(Entry commit, int index) {
    return Entries.child(
        journal, Entries.text(commit, Journal.TOKEN) + " " + attribute + " " + index);
  }
}
