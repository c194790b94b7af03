import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Database, Extensions, HttpClientError } from '../../framework';
import { GameDetails, OutsideId } from '../games';
import type { ProviderReport } from './entities/refresh-run.entity';
import { CatalogueProvider, numberIn } from './sources/provider';

/** Told after each batch how many games the provider has been asked about, of how many. */
export type Progress = (provider: string, done: number, total: number) => void;

type Link = { gameId: number; name: string };

@Injectable()
export class Providers {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly details: GameDetails,
  ) {}

  get all(): CatalogueProvider[] {
    return this.extensions.instancesOf(CatalogueProvider);
  }

  get on(): CatalogueProvider[] {
    return this.all.filter(({ isOn }) => isOn);
  }

  /** The one that a moderator can search, if any is on. */
  get searchable(): CatalogueProvider | undefined {
    return this.on.find((provider) => 'search' in provider);
  }

  /** Looks up every game that has one of its ids. A failure ends that, and what was learnt until then stays. */
  async consult(
    provider: CatalogueProvider,
    stopping?: AbortSignal,
    onProgress?: Progress,
  ): Promise<ProviderReport> {
    const report: ProviderReport = { name: provider.name, asked: 0, found: 0, changed: 0 };
    const total = await this.countGames(provider);
    try {
      for await (const gameIds of this.batchesFor(provider)) {
        stopping?.throwIfAborted();
        // The owner may turn it off in the middle of a long run.
        if (!provider.isOn) break;
        const listings = await provider.lookUp([...gameIds.keys()], stopping);
        const found = new Map(
          listings.flatMap((listing) => {
            const gameId = gameIds.get(Number(listing.id));
            return gameId ? [[gameId, listing]] : [];
          }),
        );
        report.asked += gameIds.size;
        report.found += found.size;
        if (found.size > 0) report.changed += await this.details.fillIn(found);
        onProgress?.(provider.name, report.asked, total);
      }
    } catch (error) {
      if (!(error instanceof HttpClientError)) throw error;
      report.problem = error.why;
    }
    onProgress?.(provider.name, total, total);
    return report;
  }

  /** The games that have one of its ids. */
  async countGames({ source }: CatalogueProvider): Promise<number> {
    const row = await this.linksTo(source)
      .select('COUNT(DISTINCT link.gameId)', 'total')
      .getRawOne<{ total: number }>();
    return row?.total ?? 0;
  }

  private linksTo(source: string): SelectQueryBuilder<OutsideId> {
    return this.database
      .createQueryBuilder(OutsideId, 'link')
      .where('link.name LIKE :start', { start: `${source}:%` });
  }

  /** Games' ids by their ids at the provider. Of several that a merge has left to one game, it is always the same one. */
  private async *batchesFor({ source, batchSize }: CatalogueProvider): AsyncGenerator<Map<number, number>> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const links: Link[] = await this.linksTo(source)
        .select(['link.gameId AS gameId', 'MIN(link.name) AS name'])
        .andWhere('link.gameId > :after', { after })
        .groupBy('link.gameId')
        .orderBy('link.gameId')
        .limit(batchSize)
        .getRawMany();
      const batch = new Map<number, number>();
      for (const { gameId, name } of links) {
        const id = numberIn(name.slice(source.length + 1));
        if (id) batch.set(id, gameId);
      }
      if (batch.size > 0) yield batch;
      after = links.at(-1)?.gameId;
    }
  }
}
