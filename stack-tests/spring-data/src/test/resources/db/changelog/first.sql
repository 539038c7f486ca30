--liquibase formatted sql
--changeset test:1
CREATE TABLE tables_seen AS SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'NRBAC%';
