import { join } from 'node:path';
import { EntitySchema } from 'typeorm';
import { Config, CreateTables, Database, ExtendTables } from '../../../src/framework';
import { Archive, restore, writeArchive } from '../../../src/framework/archive';
import { Secret } from '../../../src/framework/config';
import { connect } from '../../../src/framework/database/connect';
import { storageFor } from '../../../src/framework/storage/storage.providers';
import type { Scratch } from '../../support/scratch';

// A small schema in two versions, with all that is hard to load.

class CreateClub1000000000001 extends CreateTables {
  tables = {
    teams: (table) => table.id().string('name', 20).unique('name'),
    players: (table) =>
      table
        .id()
        .reference('teamId', 'teams', 'CASCADE')
        .reference('mentorId', 'players', 'SET NULL')
        .boolean('isActive')
        .time('joinedAt', { nullable: true })
        .text('notes'),
    scores: (table) => table.string('game', 20, { primary: true }).integer('round', { primary: true }),
  };
}

class AddCaptains1000000000002 extends ExtendTables {
  tables = { teams: (table) => table.reference('captainId', 'players', 'SET NULL') };
}

class AddMottoes1000000000003 extends ExtendTables {
  tables = { teams: (table) => table.string('motto', 50).filledWith('Play on') };
}

class CreateCups1000000000004 extends CreateTables {
  tables = { cups: (table) => table.id().reference('teamId', 'teams', 'CASCADE') };
}

const entities = (...names) =>
  names.map((name) => new EntitySchema({ name, columns: { id: { type: 'integer', primary: true } } }));

export const OLD = {
  entities: entities('teams', 'players', 'scores'),
  migrations: [CreateClub1000000000001, AddCaptains1000000000002],
};
export const NEW = {
  entities: entities('teams', 'players', 'scores', 'cups'),
  migrations: [...OLD.migrations, AddMottoes1000000000003, CreateCups1000000000004],
};

export const NOTES = `It's "👍" \\ ? \0 \r\n\u2028 :name ${'long '.repeat(20_000)} `;

let files = 0;

export class Club {
  readonly config: Config;

  constructor(
    readonly scratch: Scratch,
    public schema = OLD,
  ) {
    this.config = new Config(scratch.environment);
  }

  get storage() {
    return storageFor(this.config);
  }

  /** Starts as a site does, and stops after `work`. */
  async open(work: (database: Database) => unknown = () => undefined) {
    const database = new Database(this.config, this.schema);
    await connect(database, this.config);
    try {
      return await work(database);
    } finally {
      await database.destroy();
    }
  }

  query(sql: string) {
    return this.open((database) => database.query(sql));
  }

  async fill(team = 'Owls') {
    await this.open(async (database) => {
      await database.query("INSERT INTO teams (name) VALUES (?), ('Gone')", [team]);
      await database.query('DELETE FROM teams WHERE id = 2');
      await database.query(
        "INSERT INTO players (teamId, isActive, joinedAt, notes) VALUES (1, 1, '1969-07-20 20:17:40.123', ?), (1, 0, NULL, '')",
        [NOTES],
      );
      await database.query('UPDATE players SET mentorId = 3 - id');
      await database.query('UPDATE teams SET captainId = 2');
      const scores = ['Go', 'go', 'é'].flatMap((game) =>
        Array.from({ length: 30 }, (_, n) => `('${game}', ${n})`),
      );
      await database.query(`INSERT INTO scores (game, round) VALUES ${scores.join()}`);
    });
    new Secret(this.config);
    await this.storage.put(`crests/${team.toLowerCase()}.bin`, Buffer.from([0, 255, 13, 10]));
    return this;
  }

  async backUp(options = {}) {
    const path = join(this.scratch.folder, `backup-${++files}.tar.gz`);
    const { config, storage } = this;
    await this.open((database) => writeArchive(path, { config, database, storage, ...options }));
    return path;
  }

  async restore(path: string, options = {}) {
    return restore(await Archive.open(path), { config: this.config, schema: this.schema, ...options });
  }
}
