-- N-RBAC's tables for H2, version 2. Running this again changes nothing.
-- It is safe beside nodes of 0.1.0. A store that has a policy stays at version 1, and leaves these
-- tables unused, until you run nrbac migrate, which fills them from the audit trail.

-- Former users who get no group's roles. id_hash is the SHA-256 of the id, in hexadecimal.
CREATE TABLE IF NOT EXISTS nrbac_marker (
  id_hash BINARY VARYING NOT NULL,
  namespace_id INTEGER NOT NULL,
  PRIMARY KEY (id_hash, namespace_id)
);

-- A setting that has its default has no row.
CREATE TABLE IF NOT EXISTS nrbac_setting (
  namespace_id INTEGER NOT NULL,
  name BINARY VARYING NOT NULL,
  setting_value VARCHAR,
  PRIMARY KEY (namespace_id, name)
);

-- A store with no policy yet has nothing to migrate. Never set this version by hand on another.
UPDATE nrbac_head SET schema_version = 2 WHERE id = 1 AND schema_version = 1 AND revision = 0;
