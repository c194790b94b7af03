import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Like, Repository, type SelectQueryBuilder } from 'typeorm';
import { found, phrase, Storage, type Viewer } from '../../../framework';
import { Audit } from '../../auth';
import { MovedItem } from '../entities/moved-item.entity';
import { OldAddress } from '../entities/old-address.entity';
import { keptFilePath } from '../moving-in.paths';

export interface KeptFile {
  token: string;
  name: string;
  path: string;
}

const KEPT = { itemType: 'file', itemId: 0 };

export const keptFileKey = (token: string): string => `kept-files/${token}`;

/** Gives 404 for what cannot be one. */
export const checkedToken = (token: string): string => found(/^[\da-f]{24}$/.exec(token))[0];

export function keptFileOf({ path }: MovedItem): KeptFile {
  const [token = '', name = ''] = path.split('/').slice(-2);
  return { token, name: decodeURIComponent(name), path };
}

/** The uploads of a former site that did not become images. The ledger of the imports is their only list. */
@Injectable()
export class KeptFiles {
  constructor(
    private readonly audit: Audit,
    private readonly storage: Storage,
    @InjectRepository(MovedItem) private readonly ledger: Repository<MovedItem>,
    @InjectRepository(OldAddress) private readonly addresses: Repository<OldAddress>,
  ) {}

  /** A file has a row for each way in which the export named it, and is listed once, by name. */
  list(): SelectQueryBuilder<MovedItem> {
    const firsts = this.ledger
      .createQueryBuilder('first')
      .select('MIN(first.origin)')
      .where("first.itemType = 'file' AND first.itemId = 0 AND first.path LIKE '/kept-files/%'")
      .groupBy('first.path');
    return this.ledger
      .createQueryBuilder('file')
      .where(`file.origin IN (${firsts.getQuery()})`)
      .orderBy(`LOWER(SUBSTR(file.path, ${keptFilePath('0'.repeat(24), '').length + 1}))`)
      .addOrderBy('file.origin');
  }

  async find(token: string): Promise<KeptFile> {
    const path = Like(`${keptFilePath(checkedToken(token), '')}%`);
    return keptFileOf(found(await this.ledger.findOneBy({ ...KEPT, path })));
  }

  /** The ledger keeps its rows, so that no import brings the file back. */
  async delete(admin: Viewer, { token, name, path }: KeptFile): Promise<void> {
    // First, so that a file is never left behind that no page lists.
    await this.storage.delete(keptFileKey(token));
    await this.audit.record(
      admin,
      { what: phrase('deleted the imported file “{name}”', { name }) },
      async () => {
        await this.ledger.update({ ...KEPT, path }, { itemId: null });
        await this.addresses.delete({ ...KEPT, path });
      },
    );
  }
}
