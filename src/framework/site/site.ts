import type { RequestListener } from 'node:http';
import type { Abstract, DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import express from 'express';
import { DataSource } from 'typeorm';
import { recordModules } from '../add-ons/known-modules';
import { blamingAddOns, type SiteModule, withAddOns } from '../add-ons/site-module';
import { Config } from '../config/config';
import { Log } from '../config/log';
import { ContentType } from '../content/content-type';
import { connect } from '../database/connect';
import { Database } from '../database/database';
import { Extensions } from '../features/extensions';
import { Features } from '../features/features';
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
  return new Database(config, withAddOns(root, config).features.schema);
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
    const application = withAddOns(root, config);
    const { features } = application;
    const database = new Database(config, features.schema);
    try {
      // Noted at once, so that an add-on which then fails to start can be taken out again.
      const migrationsRun = await connect(database, config, () => recordModules(database, features));
      const server = express();
      configureExpress(server, config);
      messages?.fitTo(server);
      const app = await NestFactory.create<NestExpressApplication>(
        withSurroundings(application, config, log, database),
        new Adapter(server),
        { logger: false, abortOnError: false, bodyParser: false },
      );
      await app.init();
      await app.get(Settings).refresh();
      await recordModules(database, features, app.get(Extensions).instancesOf<ContentType>(ContentType));
      if (!isBare) await app.get(StarterContent).plant();
      const front = app.get(FrontController);
      return new Site(app, (request, response) => front.handle(request, response, server), migrationsRun);
    } catch (error) {
      if (database.isInitialized) await database.destroy();
      throw blamingAddOns(error, features);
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
function withSurroundings(
  { module, features }: SiteModule,
  config: Config,
  log: Log,
  database: Database,
): DynamicModule {
  const providers = [
    { provide: Config, useValue: config },
    { provide: Log, useValue: log },
    { provide: Features, useValue: features },
    { provide: Database, useValue: database },
    { provide: DataSource, useValue: database },
  ];
  return { module: Site as unknown as Type, global: true, imports: [module], providers, exports: providers };
}
