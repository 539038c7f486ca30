package io.nrbac.internal.admin;

/** The changes that users, roles, resources and namespaces have in common. */
interface Lifecycle {
  void setEnabled(String name, boolean enabled);

  void rename(String name, String newName);

  void delete(String name);
}
