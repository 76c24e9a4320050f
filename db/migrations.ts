/**
 * The factory's schema, as the steps that build it. `PRAGMA user_version` counts the steps applied.
 * Add a step to change the schema; a step that has been released is never edited.
 */

import type { TableName } from '../core/factory/schema.ts';

export interface Migration {
  sql: string;
  /** The tables that this step makes. They get the starter shop's rows; no row that a user has is ever changed. */
  fills: TableName[];
}

const FIRST_TABLES: TableName[] = [
  'machines',
  'tools',
  'materials',
  'stock',
  'fasteners',
  'fixtures',
  'cells',
  'processes',
  'limits',
  'settings',
];

/** Whatever program changes the table gives it a new stamp, by which a window knows that its copy is out of date. */
function stamped(table: string): string {
  const triggers = ['INSERT', 'UPDATE', 'DELETE'].map(
    (event) => `CREATE TRIGGER ${table}_${event.toLowerCase()} AFTER ${event} ON ${table} BEGIN
      UPDATE stamps SET stamp = hex(randomblob(8)) WHERE name = '${table}';
    END;`,
  );
  return `INSERT INTO stamps VALUES ('${table}', hex(randomblob(8))); ${triggers.join('\n')}`;
}

export const MIGRATIONS: readonly Migration[] = [
  {
    fills: FIRST_TABLES,
    sql: `CREATE TABLE machines (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     kind TEXT NOT NULL,
     processes TEXT NOT NULL,
     axes INTEGER NOT NULL,
     travel_x_mm REAL NOT NULL,
     travel_y_mm REAL NOT NULL,
     travel_z_mm REAL NOT NULL,
     max_rpm REAL NOT NULL,
     power_kw REAL NOT NULL,
     accuracy_mm REAL NOT NULL,
     position_seconds REAL NOT NULL,
     rate_per_hour REAL NOT NULL,
     setup_minutes REAL NOT NULL,
     load_minutes REAL NOT NULL,
     tool_setup_minutes REAL NOT NULL,
     tool_change_minutes REAL NOT NULL,
     fixture TEXT NOT NULL,
     status TEXT NOT NULL CHECK (status IN ('up', 'down'))
   ) STRICT;
   CREATE TABLE tools (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     kind TEXT NOT NULL,
     diameter_mm REAL NOT NULL,
     max_diameter_mm REAL,
     reach_mm REAL NOT NULL,
     flutes INTEGER NOT NULL,
     grade TEXT NOT NULL,
     thread TEXT,
     holder TEXT,
     holder_diameter_mm REAL,
     flute_length_mm REAL,
     corner_radius_mm REAL
   ) STRICT;
   CREATE TABLE materials (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     family TEXT NOT NULL,
     density_g_per_cm3 REAL NOT NULL,
     price_per_kg REAL NOT NULL,
     hss_speed_m_per_min REAL NOT NULL,
     carbide_speed_m_per_min REAL NOT NULL,
     feed_factor REAL NOT NULL,
     unit_power_kw_per_cm3_per_min REAL NOT NULL,
     saw_rate_cm2_per_min REAL NOT NULL
   ) STRICT;
   CREATE TABLE stock (
     id INTEGER PRIMARY KEY,
     material TEXT NOT NULL REFERENCES materials (name) ON UPDATE CASCADE,
     name TEXT NOT NULL,
     shape TEXT NOT NULL,
     thickness_mm REAL NOT NULL,
     width_mm REAL NOT NULL,
     length_mm REAL NOT NULL,
     UNIQUE (material, name)
   ) STRICT;
   CREATE TABLE processes (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     best_grade INTEGER NOT NULL,
     best_ra_um REAL NOT NULL,
     speed_factor REAL NOT NULL,
     feed_per_diameter REAL NOT NULL,
     max_feed_mm REAL NOT NULL
   ) STRICT;
   CREATE TABLE limits (
     id INTEGER PRIMARY KEY,
     rule TEXT NOT NULL,
     material TEXT NOT NULL,
     warning REAL NOT NULL,
     error REAL NOT NULL,
     unit TEXT NOT NULL,
     UNIQUE (rule, material)
   ) STRICT;
   CREATE TABLE settings (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE,
     value REAL NOT NULL,
     meaning TEXT NOT NULL
   ) STRICT;
   CREATE TABLE fasteners (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     type TEXT NOT NULL,
     thread TEXT,
     diameter_mm REAL NOT NULL,
     length_mm REAL,
     price REAL NOT NULL
   ) STRICT;
   CREATE TABLE fixtures (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     kind TEXT NOT NULL,
     min_opening_mm REAL NOT NULL,
     max_opening_mm REAL NOT NULL,
     min_grip_mm REAL NOT NULL,
     jaw_width_mm REAL NOT NULL
   ) STRICT;
   CREATE TABLE cells (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE COLLATE NOCASE,
     kind TEXT NOT NULL,
     min_part_mm REAL NOT NULL,
     max_part_mm REAL NOT NULL,
     max_part_kg REAL NOT NULL,
     magazines INTEGER NOT NULL,
     arm_speed_m_per_s REAL NOT NULL,
     fetch_distance_mm REAL NOT NULL,
     handle_seconds REAL NOT NULL,
     tool_change_seconds REAL NOT NULL,
     reclamp_seconds REAL NOT NULL,
     fasten_seconds REAL NOT NULL,
     rate_per_hour REAL NOT NULL,
     status TEXT NOT NULL CHECK (status IN ('up', 'down'))
   ) STRICT;`,
  },
  {
    fills: [],
    sql: `CREATE TABLE stamps (name TEXT PRIMARY KEY, stamp TEXT NOT NULL) STRICT;
      ${FIRST_TABLES.map(stamped).join('\n')}`,
  },
  {
    fills: [],
    sql: `CREATE TABLE released_parts (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL COLLATE NOCASE,
     revision TEXT NOT NULL COLLATE NOCASE,
     code TEXT NOT NULL,
     summary TEXT NOT NULL,
     record TEXT NOT NULL,
     UNIQUE (name, revision)
   ) STRICT;
   ${stamped('released_parts')}`,
  },
];
