import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Checks, type Finding } from '../../framework';
import { wrongCounters } from '../../framework/doctor';
import { Copy } from './entities/copy.entity';

const ofItsEntry = (column: string) => (): string =>
  `(SELECT entry.${column} FROM collection_entries entry WHERE entry.id = copies.entryId)`;

const DERIVED = { ownerId: ofItsEntry('memberId'), gameId: ofItsEntry('gameId') };

@Injectable()
export class CollectionsDoctor {
  constructor(@InjectRepository(Copy) private readonly copies: Repository<Copy>) {}

  @Checks('counters')
  copiesMatchTheirEntries(): Promise<Finding[]> {
    return wrongCounters(this.copies, DERIVED, (ids) => this.copies.update({ id: In(ids) }, DERIVED));
  }
}
