-- N-RBAC's tables for MariaDB and MySQL, version 1. Running this again changes nothing.
-- Read them freely, but change them only through N-RBAC: nodes follow nrbac_commit, not the rows.
-- Text in keys is binary, because every collation that both servers have ignores trailing spaces.

-- The tree. The root has parent_id 0. Applications key their data on public_id.
CREATE TABLE IF NOT EXISTS nrbac_namespace (
  id INTEGER NOT NULL,
  parent_id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  public_id VARCHAR(32) NOT NULL,
  admin_scope VARCHAR(16) NOT NULL,
  own_users BOOLEAN NOT NULL,
  delegation BOOLEAN NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS nrbac_operation (
  id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- name is the id that the login supplies.
CREATE TABLE IF NOT EXISTS nrbac_user (
  id INTEGER NOT NULL,
  home_id INTEGER NOT NULL,
  name VARCHAR(255) NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS nrbac_resource (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Regular roles. max_members is -1 for no limit. SO has no row: its id is its namespace's.
CREATE TABLE IF NOT EXISTS nrbac_role (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  description VARCHAR(1000) NOT NULL,
  max_members INTEGER NOT NULL,
  enabled BOOLEAN NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- resource_id and operation_id are 0 for *. instance is '' for all instances.
CREATE TABLE IF NOT EXISTS nrbac_grant (
  role_id INTEGER NOT NULL,
  resource_id INTEGER NOT NULL,
  operation_id INTEGER NOT NULL,
  instance VARBINARY(2048) NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (role_id, resource_id, operation_id, instance)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS nrbac_inheritance (
  senior_id INTEGER NOT NULL,
  junior_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (senior_id, junior_id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS nrbac_requirement (
  role_id INTEGER NOT NULL,
  required_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (role_id, required_id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- role_ids is a comma-separated list.
CREATE TABLE IF NOT EXISTS nrbac_separation (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  kind VARCHAR(16) NOT NULL,
  role_ids LONGTEXT NOT NULL,
  at_most INTEGER NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Where role_id = namespace_id, the role is SO. Dates are ISO 8601 in UTC, or '' for none.
CREATE TABLE IF NOT EXISTS nrbac_assignment (
  role_id INTEGER NOT NULL,
  user_id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  valid_from VARCHAR(40) NOT NULL,
  valid_until VARCHAR(40) NOT NULL,
  PRIMARY KEY (role_id, user_id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS nrbac_group_assignment (
  role_id INTEGER NOT NULL,
  group_name VARBINARY(1020) NOT NULL,
  namespace_id INTEGER NOT NULL,
  valid_from VARCHAR(40) NOT NULL,
  valid_until VARCHAR(40) NOT NULL,
  PRIMARY KEY (role_id, group_name)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- ARBAC97 rules. prerequisite is the condition, with ids for its roles.
CREATE TABLE IF NOT EXISTS nrbac_delegation (
  id INTEGER NOT NULL,
  namespace_id INTEGER NOT NULL,
  officer_id INTEGER NOT NULL,
  kind VARCHAR(16) NOT NULL,
  junior_id INTEGER NOT NULL,
  with_junior BOOLEAN NOT NULL,
  senior_id INTEGER NOT NULL,
  with_senior BOOLEAN NOT NULL,
  prerequisite LONGTEXT NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The change log that other nodes follow. Revision 1 has no delta: it is loaded, not followed.
CREATE TABLE IF NOT EXISTS nrbac_commit (
  revision BIGINT NOT NULL,
  parent_token VARCHAR(64) NOT NULL,
  token VARCHAR(64) NOT NULL,
  next_id INTEGER NOT NULL,
  delta LONGTEXT NOT NULL,
  PRIMARY KEY (revision)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The audit trail. actor is '' for the operator.
CREATE TABLE IF NOT EXISTS nrbac_audit (
  revision BIGINT NOT NULL,
  entry INTEGER NOT NULL,
  made_at VARCHAR(40) NOT NULL,
  actor VARCHAR(255) NOT NULL,
  namespace_id INTEGER NOT NULL,
  namespace_path LONGTEXT NOT NULL,
  change_text LONGTEXT NOT NULL,
  PRIMARY KEY (revision, entry),
  INDEX nrbac_audit_by_namespace (namespace_id, revision, entry)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- One row, which every commit updates first. It is made last, and so marks a finished schema.
CREATE TABLE IF NOT EXISTS nrbac_head (
  id INTEGER NOT NULL,
  schema_version INTEGER NOT NULL,
  revision BIGINT NOT NULL,
  token VARCHAR(64) NOT NULL,
  next_id INTEGER NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
INSERT INTO nrbac_head VALUES (1, 1, 0, '', 1) ON DUPLICATE KEY UPDATE id = id;
