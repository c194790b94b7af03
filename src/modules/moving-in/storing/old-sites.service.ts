import { Injectable } from '@nestjs/common';
import { phrase } from '../../../framework';
import type { MovedItem } from '../entities/moved-item.entity';
import { digestOf } from '../reading/values';
import { Ledger } from './ledger.service';
import { type Comparison, Likeness } from './likeness.service';
import type { Move } from './move';

/** The ledger's row for a site as a whole. Its fingerprint is that of the site's title. */
const SITE = 'site';

const ANOTHER_SITE = phrase(
  'A site with this address was imported before. This export has other content, so it is taken as another site.',
);
const NUMBER_TAKEN = phrase(
  'Something else was imported under its number, or that of what it belongs to, and stays as it is.',
);

interface Candidate extends Comparison {
  move: Move;
  row?: MovedItem;
  score: number;
}

/** Tells apart sites that have one address, such as `localhost`, and so the same ids for different things. */
@Injectable()
export class OldSites {
  constructor(
    private readonly ledger: Ledger,
    private readonly likeness: Likeness,
  ) {}

  /** Gives the run under the name of the earlier site that the export is of, or else under a new one. */
  async identify(move: Move): Promise<Move> {
    if (move.source.title === undefined) return move;
    const fingerprint = digestOf(move.source.title);
    const candidates = await this.candidatesFor(move, fingerprint);
    const [best] = candidates.filter(({ score }) => score >= 0).sort((a, b) => b.score - a.score);
    const chosen = best?.move ?? numbered(move, candidates.length + 1);
    if (!best) chosen.note([ANOTHER_SITE]);
    for (const id of best?.others ?? []) move.stage.skip(id, NUMBER_TAKEN);
    if (!best?.row) await this.ledger.add(chosen, [[SITE, { itemType: SITE, itemId: 0, fingerprint }]]);
    else if (!move.isDryRun) await this.ledger.revise(best.row, { fingerprint });
    return chosen;
  }

  private async candidatesFor(first: Move, fingerprint: string): Promise<Candidate[]> {
    const candidates: Candidate[] = [];
    for (;;) {
      const move = numbered(first, candidates.length + 1);
      const row = (await this.ledger.load(move, [SITE]))(SITE);
      // The first may have been imported when sites had no rows.
      if (!row && candidates.length > 0) return candidates;
      const comparison = await this.likeness.of(move);
      // A site may be renamed, so its title only settles what its content leaves open.
      const byTitle = row?.fingerprint === fingerprint ? 0.5 : -0.5;
      candidates.push({ ...comparison, move, row, score: comparison.margin + (row ? byTitle : 0) });
    }
  }
}

const numbered = (move: Move, number: number): Move =>
  number === 1 ? move : move.named(`${move.source.name} (${number})`);
