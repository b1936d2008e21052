-- The journal, projected. Blobs are JSON, times are epoch milliseconds, and `entry` is a sequence number of the journal.
-- A projection that was made by another text of this file is made anew. So raise this number whenever the same
-- journal would fill the tables differently: 1.

-- How far a partition has been read: for all materials (scope '*'), or further for one ('=' and its id).
CREATE TABLE marks (scope TEXT, partition INT, offset INT, hash TEXT, PRIMARY KEY (scope, partition)) WITHOUT ROWID;
CREATE TABLE materials (id TEXT PRIMARY KEY, removed INT, short INT, state BLOB);
CREATE TABLE last_rules (material TEXT PRIMARY KEY, rules BLOB);
-- The latest round that the allotter made for each material.
CREATE TABLE rounds (material TEXT PRIMARY KEY, round INT) WITHOUT ROWID;
-- The digest tells an event from another that came under its id.
CREATE TABLE outcomes (material TEXT, event TEXT, digest TEXT, state TEXT, reason TEXT, answer INT,
  PRIMARY KEY (material, event, digest)) WITHOUT ROWID;
CREATE TABLE answers (id INTEGER PRIMARY KEY, record BLOB);
CREATE TABLE rejections (material TEXT, entry INT, record BLOB, UNIQUE (material, entry));

-- `state` is null for an order that was only cancelled, before it came.
CREATE TABLE orders (material TEXT, id TEXT, family TEXT, state TEXT, project TEXT, closed BLOB, lineage BLOB,
  pieces INT DEFAULT 0, cost REAL DEFAULT 0, unpriced INT DEFAULT 0, cut_at INT DEFAULT 0, UNIQUE (material, id));
CREATE INDEX open_orders ON orders (material, id) WHERE state = 'open';
CREATE INDEX orders_by_family ON orders (material, family);
CREATE INDEX orders_by_project ON orders (project, material, id) WHERE project IS NOT NULL;
-- Names that differ only in case or spacing are one project, and `orders.project` is the first of them.
CREATE TABLE projects (key TEXT PRIMARY KEY, name TEXT) WITHOUT ROWID;
-- The reports that stand, by the orders that they have cut pieces of.
CREATE TABLE cuts (material TEXT, id TEXT, report TEXT, job TEXT, cutter TEXT, at INT, lot TEXT, stock TEXT, good INT, spoiled INT,
    PRIMARY KEY (material, id, report)) WITHOUT ROWID;
CREATE INDEX cuts_by_lot ON cuts (lot, material) WHERE lot IS NOT NULL;
-- The materials that have had stock of a lot, or have blocked it.
-- `decided` is when the lot was last blocked or unblocked in the material.
CREATE TABLE lots (lot TEXT, material TEXT, first_seen INT, blocked INT, decided INT, PRIMARY KEY (lot, material)) WITHOUT ROWID;
CREATE INDEX blocked_lots ON lots (lot) WHERE blocked;
CREATE TABLE search (text TEXT, type TEXT, material TEXT, id TEXT, name TEXT,
  PRIMARY KEY (text, type, material, id)) WITHOUT ROWID;

CREATE TABLE bought_stock (material TEXT, id TEXT, entry INT, stock BLOB, UNIQUE (material, id));
CREATE INDEX bought_stock_by_age ON bought_stock (material, entry);
CREATE TABLE offcuts (material TEXT, id TEXT, stock BLOB, job TEXT, at INT, UNIQUE (id, material));

-- A job as it was when last granted or when withdrawn.
CREATE TABLE jobs (material TEXT, id TEXT, cutting BLOB, withdrawn INT, UNIQUE (material, id));
-- The pinned jobs that could no longer be cut.
CREATE TABLE lost_pins (material TEXT, job TEXT, at INT, reason TEXT);
CREATE INDEX lost_pins_by_age ON lost_pins (material, at);
CREATE TABLE grants (material TEXT, claim TEXT, job TEXT, last_repeat INT, grant BLOB, UNIQUE (material, claim));
CREATE INDEX grants_by_repeat ON grants (material, job, last_repeat);
CREATE TABLE reports (material TEXT, id TEXT, claim TEXT, report BLOB, UNIQUE (material, id));
CREATE INDEX reports_by_age ON reports (material);
CREATE TABLE spoiled_labels (material TEXT, code TEXT, at INT, PRIMARY KEY (material, code)) WITHOUT ROWID;

CREATE TABLE lists (name TEXT, material TEXT, type TEXT, events INT, at INT, source TEXT, delivery TEXT,
  undone_at INT DEFAULT 0, PRIMARY KEY (name, material, type)) WITHOUT ROWID;
CREATE INDEX lists_by_age ON lists (at);
CREATE TABLE list_files (list TEXT, name TEXT, PRIMARY KEY (list, name)) WITHOUT ROWID;
CREATE TABLE list_steps (list TEXT, material TEXT, step BLOB);
CREATE INDEX list_steps_by_list ON list_steps (list, material);
CREATE TABLE stock_counts (material TEXT, line TEXT, list TEXT, event INT, PRIMARY KEY (material, line, list)) WITHOUT ROWID;
CREATE INDEX stock_counts_by_age ON stock_counts (material, line, event);
CREATE TABLE stock_drawn (material TEXT, line TEXT, amount TEXT, PRIMARY KEY (material, line)) WITHOUT ROWID;

-- Only a console fills the rest, since no command shows it.
CREATE TABLE revisions (material TEXT, number INT, record BLOB, UNIQUE (material, number));
CREATE TABLE past_books (material TEXT, revision INT, offset INT, book BLOB, UNIQUE (material, revision));
CREATE TABLE job_steps (material TEXT, job TEXT, entry INT, at INT, text TEXT, jobs TEXT, sender TEXT, machine TEXT);
-- Who has set a machine to the definition with this digest.
CREATE TABLE machine_changes (digest TEXT, at INT, text TEXT, sender TEXT, PRIMARY KEY (digest, at)) WITHOUT ROWID;
CREATE INDEX job_steps_by_job ON job_steps (material, job);
CREATE TABLE cutters (key TEXT PRIMARY KEY, name TEXT, at INT) WITHOUT ROWID;
