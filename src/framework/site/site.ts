import type { RequestListener } from 'node:http';
import type { Abstract, DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import express from 'express';
import { DataSource } from 'typeorm';
import { Config } from '../config/config';
import { Log } from '../config/log';
import { connect } from '../database/connect';
import { Database } from '../database/database';
import { Features } from '../features/feature';
import { StarterContent } from '../features/starter-content';
import { Adapter } from '../http/adapter';
import { configureExpress } from '../http/configure-express';
import { FrontController } from '../http/front-controller';
import type { MessageClasses } from '../patches/express-message-classes';
import { Settings } from '../settings/settings';

export interface SiteOptions {
  config: Config;
  log: Log;
  /** Without the welcome post, the starter catalogue and the like. */
  isBare?: boolean;
}

export function databaseFor(root: Type, config: Config): Database {
  return new Database(config, new Features(root).schema);
}

/** An application with its database open and migrated. It takes no requests until a `SiteServer` gives it some. */
export class Site {
  private constructor(
    private readonly app: NestExpressApplication,
    readonly handle: RequestListener,
    readonly migrationsRun: string[],
  ) {}

  static async open(
    root: Type,
    { config, log, isBare }: SiteOptions,
    messages?: MessageClasses,
  ): Promise<Site> {
    const database = databaseFor(root, config);
    const migrationsRun = await connect(database, config);
    try {
      const server = express();
      configureExpress(server, config);
      messages?.fitTo(server);
      const app = await NestFactory.create<NestExpressApplication>(
        withSurroundings(root, config, log, database),
        new Adapter(server),
        { logger: false, abortOnError: false, bodyParser: false },
      );
      await app.init();
      await app.get(Settings).refresh();
      if (!isBare) await app.get(StarterContent).plant();
      const front = app.get(FrontController);
      return new Site(app, (request, response) => front.handle(request, response, server), migrationsRun);
    } catch (error) {
      await database.destroy();
      throw error;
    }
  }

  get<Provider>(token: Type<Provider> | Abstract<Provider>): Provider {
    return this.app.get(token);
  }

  async close(): Promise<void> {
    const database = this.get(Database);
    await this.app.close();
    await database.destroy();
  }
}

/** Makes what exists before Nest starts injectable everywhere. */
function withSurroundings(root: Type, config: Config, log: Log, database: Database): DynamicModule {
  const providers = [
    { provide: Config, useValue: config },
    { provide: Log, useValue: log },
    { provide: Features, useValue: new Features(root) },
    { provide: Database, useValue: database },
    { provide: DataSource, useValue: database },
  ];
  return { module: Site as unknown as Type, global: true, imports: [root], providers, exports: providers };
}
