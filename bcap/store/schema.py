"""The database's tables. Its schema version is the number of migrations that it has had."""

APPLICATION_ID = int.from_bytes(b"bcap")

# Append a migration to change the schema, and never edit one that has been released.
MIGRATIONS: list[tuple[str, ...]] = [
    (
        f"PRAGMA application_id = {APPLICATION_ID}",
        """CREATE TABLE scenarios (
            id TEXT PRIMARY KEY,
            revision INTEGER NOT NULL,
            name TEXT NOT NULL,
            vessels INTEGER NOT NULL,
            saved_at TEXT NOT NULL,
            deleted INTEGER NOT NULL DEFAULT 0,
            current_plan INTEGER REFERENCES plans (id),
            published_plan INTEGER REFERENCES plans (id),
            document BLOB NOT NULL
        )""",
        """CREATE TABLE plans (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            scenario_id TEXT NOT NULL REFERENCES scenarios (id),
            label TEXT NOT NULL,
            saved_at TEXT NOT NULL,
            objective TEXT NOT NULL,
            profit REAL NOT NULL,
            port_hours REAL NOT NULL,
            unplanned INTEGER NOT NULL,
            settings TEXT,
            document BLOB NOT NULL,
            inputs BLOB NOT NULL,
            previous BLOB
        )""",
        "CREATE INDEX plans_by_scenario ON plans (scenario_id)",
        "CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
    ),
]
