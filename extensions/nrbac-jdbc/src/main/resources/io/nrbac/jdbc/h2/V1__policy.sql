-- N-RBAC's tables for H2, version 1. Running this again changes nothing.
-- Read them freely, but change them only through N-RBAC: nodes follow nrbac_commit, not the rows.
-- Text in keys is binary, so that IGNORECASE and collations cannot make two ids equal.
-- Text that may be '' may be NULL, because that is how MODE=Oracle stores it.

-- The tree. The root has parent_id 0. Applications key their data on public_id.
CREATE TABLE IF NOT EXISTS nrbac_namespace (
  id INTEGER NOT NULL,
  parent_id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  public_id VARCHAR NOT NULL,
  admin_scope VARCHAR NOT NULL,
  own_users BOOLEAN NOT NULL,
  delegation BOOLEAN NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
);

CREATE TABLE IF NOT EXISTS nrbac_operation (
  id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  PRIMARY KEY (id)
);

-- name is the id that the login supplies.
CREATE TABLE IF NOT EXISTS nrbac_user (
  id INTEGER NOT NULL,
  home_id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
);

CREATE TABLE IF NOT EXISTS nrbac_resource (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
);

-- Regular roles. max_members is -1 for no limit. SO has no row: its id is its namespace's.
CREATE TABLE IF NOT EXISTS nrbac_role (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  description VARCHAR,
  max_members INTEGER NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
);

-- resource_id and operation_id are 0 for *. instance is '' for all instances.
CREATE TABLE IF NOT EXISTS nrbac_grant (
  role_id INTEGER NOT NULL,
  resource_id INTEGER NOT NULL,
  operation_id INTEGER NOT NULL,
  instance BINARY VARYING NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (role_id, resource_id, operation_id, instance)
);

CREATE TABLE IF NOT EXISTS nrbac_inheritance (
  senior_id INTEGER NOT NULL,
  junior_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (senior_id, junior_id)
);

CREATE TABLE IF NOT EXISTS nrbac_requirement (
  role_id INTEGER NOT NULL,
  required_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (role_id, required_id)
);

-- role_ids is a comma-separated list.
CREATE TABLE IF NOT EXISTS nrbac_separation (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR NOT NULL,
  kind VARCHAR NOT NULL,
  role_ids VARCHAR,
  at_most INTEGER NOT NULL,
  PRIMARY KEY (id)
);

-- Where role_id = namespace_id, the role is SO. Dates are ISO 8601 in UTC, or '' for none.
CREATE TABLE IF NOT EXISTS nrbac_assignment (
  role_id INTEGER NOT NULL,
  user_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  valid_from VARCHAR,
  valid_until VARCHAR,
  PRIMARY KEY (role_id, user_id)
);

CREATE TABLE IF NOT EXISTS nrbac_group_assignment (
  role_id INTEGER NOT NULL,
  group_name BINARY VARYING NOT NULL,
  namespace_id INTEGER NOT NULL,
  valid_from VARCHAR,
  valid_until VARCHAR,
  PRIMARY KEY (role_id, group_name)
);

-- ARBAC97 rules. prerequisite is the condition, with ids for its roles.
CREATE TABLE IF NOT EXISTS nrbac_delegation (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  officer_id INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  junior_id INTEGER NOT NULL,
  with_junior BOOLEAN NOT NULL,
  senior_id INTEGER NOT NULL,
  with_senior BOOLEAN NOT NULL,
  prerequisite VARCHAR,
  PRIMARY KEY (id)
);

-- The change log that other nodes follow. Revision 1 has no delta: it is loaded, not followed.
CREATE TABLE IF NOT EXISTS nrbac_commit (
  revision BIGINT NOT NULL,
  parent_token VARCHAR,
  token VARCHAR,
  next_id INTEGER NOT NULL,
  delta VARCHAR,
  PRIMARY KEY (revision)
);

-- The audit trail. actor is '' for the operator.
-- Its index is a constraint, because H2's CREATE INDEX fails when two nodes run it at once.
CREATE TABLE IF NOT EXISTS nrbac_audit (
  revision BIGINT NOT NULL,
  entry INTEGER NOT NULL,
  made_at VARCHAR NOT NULL,
  actor VARCHAR,
  namespace_id INTEGER NOT NULL,
  namespace_path VARCHAR NOT NULL,
  change_text VARCHAR NOT NULL,
  PRIMARY KEY (revision, entry),
  CONSTRAINT nrbac_audit_by_namespace UNIQUE (namespace_id, revision, entry)
);

-- One row, which every commit updates first. It is made last, and so marks a finished schema.
CREATE TABLE IF NOT EXISTS nrbac_head (
  id INTEGER NOT NULL,
  schema_version INTEGER NOT NULL,
  revision BIGINT NOT NULL,
  token VARCHAR,
  next_id INTEGER NOT NULL,
  PRIMARY KEY (id)
);
INSERT INTO nrbac_head SELECT 1, 1, 0, '', 1 WHERE NOT EXISTS (SELECT 1 FROM nrbac_head);
