import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Checks, type Database, type Finding, Starter } from '../../framework';
import { type Archive, isArchived } from '../../framework/archive';
import { Secret } from '../../framework/config';
import type { History } from '../../framework/database';
import { Member } from '../auth';
import { Milestone } from './entities/milestone.entity';

const PURPOSE = 'fingerprint';

/** Notes where the site's content and secret came from, which is how an import knows what it may replace. */
@Injectable()
export class Origins {
  constructor(
    private readonly secret: Secret,
    @InjectRepository(Milestone) private readonly milestones: Repository<Milestone>,
  ) {}

  /** This module comes after those that have starter content. */
  @Starter('archives.planted')
  async notePlanted(): Promise<void> {
    await this.note('planted', '');
    await this.note('secret', this.secret.sign(PURPOSE));
  }

  async noteRestored({ fingerprint }: Archive): Promise<void> {
    await this.note('restored', fingerprint);
    await this.note('secret', this.secret.sign(PURPOSE));
  }

  /** A warning, as a site whose secret is lost for good has to go on with another. */
  @Checks('settings')
  async secretBelongsToDatabase(): Promise<Finding[]> {
    const noted = await this.milestones.findOneBy({ name: 'secret' });
    if (!noted || this.secret.verify(PURPOSE, '', noted.detail)) return [];
    return [
      {
        problem:
          'The secret is not the one that this database began with, so what was sealed then cannot be read.',
        advice: "Copy the file secret into DATA_DIR, from a backup or from another of the site's machines.",
        isWarning: true,
      },
    ];
  }

  private async note(name: Milestone['name'], detail: string): Promise<void> {
    await this.milestones.upsert({ name, detail, startedAt: new Date(), isUnderWay: false }, ['name']);
  }
}

export async function cameFrom(database: Database, history: History, archive: Archive): Promise<boolean> {
  const restored = { name: 'restored', detail: archive.fingerprint } as const;
  return history.isCurrent && database.getRepository(Milestone).existsBy(restored);
}

/** Whether the site has no member, and nothing but the starter content. Of another version that cannot be told. */
export async function isEmpty(database: Database, history: History): Promise<boolean> {
  if (!history.isCurrent || (await database.getRepository(Member).exists())) return false;
  const milestones = database.getRepository(Milestone);
  if (await milestones.existsBy({ name: 'restored' })) return false;
  const planted = (await milestones.findOneBy({ name: 'planted' }))?.startedAt ?? new Date(0);
  for (const entity of database.entityMetadatas.filter(
    (each) => isArchived(each) && each.hasColumnWithPropertyPath('createdAt'),
  )) {
    const later = database
      .createQueryBuilder(entity.target, 'item')
      .where('item.createdAt > :planted', { planted });
    if (await later.getExists()) return false;
  }
  return true;
}
