-- N-RBAC's tables for MariaDB and MySQL, version 2. Running this again changes nothing.
-- It is safe beside nodes of 0.1.0. A store that has a policy stays at version 1, and leaves these
-- tables unused, until you run nrbac migrate, which fills them from the audit trail.

-- Former users who get no group's roles. id_hash is the SHA-256 of the id, in hexadecimal.
CREATE TABLE IF NOT EXISTS nrbac_marker (
  id_hash VARCHAR(64) NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (id_hash, namespace_id)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- A setting that has its default has no row.
CREATE TABLE IF NOT EXISTS nrbac_setting (
  namespace_id INTEGER NOT NULL,
  name VARCHAR(128) NOT NULL,
  setting_value LONGTEXT NOT NULL,
  PRIMARY KEY (namespace_id, name)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- A store with no policy yet has nothing to migrate. Never set this version by hand on another.
UPDATE nrbac_head SET schema_version = 2 WHERE id = 1 AND schema_version = 1 AND revision = 0;
