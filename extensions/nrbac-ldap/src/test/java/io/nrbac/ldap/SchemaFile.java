package io.nrbac.ldap;

import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.schema.Schema;
import com.unboundid.ldif.LDIFException;
import com.unboundid.ldif.LDIFReader;
import java.io.IOException;
import java.nio.file.Path;

/** The files of definitions for a server. */
enum SchemaFile {
  CURRENT("src/main/resources/io/nrbac/ldap/nrbac.ldif"),
  UPGRADE("src/main/resources/io/nrbac/ldap/nrbac-upgrade.ldif"),
  /** What 0.1.0 shipped. It is never edited. */
  RELEASED("src/test/resources/schema-of-0.1.0.ldif");

  final String path;

  SchemaFile(String path) {
    this.path = path;
  }

  Schema read() throws IOException, LDIFException {
    try (LDIFReader reader = new LDIFReader(Path.of(path).toFile())) {
      Entry file = reader.readEntry();
      return new Schema(
          new Entry(
              "cn=schema",
              new Attribute("attributeTypes", file.getAttributeValues("olcAttributeTypes")),
              new Attribute("objectClasses", file.getAttributeValues("olcObjectClasses"))));
    }
  }
}
