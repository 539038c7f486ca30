/**
 * A store in H2, SQLite, PostgreSQL, MariaDB or MySQL. Start at {@link io.nrbac.jdbc.JdbcStore}.
 */
@NullMarked
package io.nrbac.jdbc;

import org.jspecify.annotations.NullMarked;
