import { type Phrase, phrase } from '../../../framework';
import type { Locale } from '../../../framework/i18n';
import { characterCount } from '../../../framework/text';
import { MAX_COPIES, TOO_MANY_COPIES } from '../copies.service';
import { Copy, type CopyDetails } from '../entities/copy.entity';
import type { CollectionEntry } from '../entities/entry.entity';
import { impossibleDates } from '../play-dates';
import { MAX_NOTES_LENGTH, type Progress, progressGained, withDateInNotes } from '../progress';
import type { CollectionRow, GameName, ImportedCopy } from './collection-row';

/** An entry during an import, with what it has gained and is yet to be stored. It does no I/O. */
export class PlannedEntry {
  readonly newProgress: Partial<Progress> = {};
  readonly newCopies: CopyDetails[] = [];
  /** The stored copies that have gained a condition or a note, each with how it was before. */
  readonly filledCopies = new Map<Copy, CopyDetails>();
  /** The digests that are to lead to this entry from now on. */
  readonly newKeys = new Set<string>();

  constructor(
    readonly entry: CollectionEntry,
    private readonly copies: CopyDetails[] = [],
    /** For a new entry without a game. */
    readonly unmatched?: GameName,
  ) {}

  /** Adds what the row has and the entry lacks, and says whether there was any. */
  take(given: CollectionRow, problems: Phrase[], locale: Locale): boolean {
    let row = given;
    for (const field of impossibleDates(this.entry, given)) {
      problems.push(
        phrase(
          'The date {date} is yet to come, or would end the game before its start. It was kept in the notes.',
          {
            date: given[field] ?? '',
          },
        ),
      );
      row = withDateInNotes(row, field, locale);
    }
    const gained = progressGained(this.entry, row);
    if (characterCount(gained.notes ?? '') > MAX_NOTES_LENGTH) {
      delete gained.notes;
      problems.push(
        phrase('The notes would pass {max} characters, so those of this row were left out.', {
          max: MAX_NOTES_LENGTH,
        }),
      );
    }
    Object.assign(this.entry, gained);
    Object.assign(this.newProgress, gained);
    const added = row.copies.filter((copy) => this.add(copy, problems));
    return Object.keys(gained).length + added.length > 0;
  }

  private add({ number = 0, repeat = 1, ...copy }: ImportedCopy, problems: Phrase[]): boolean {
    const candidates = this.copies.length >= number ? this.copies : [];
    if (candidates.filter((known) => isSameCopy(known, copy)).length >= repeat) return false;
    const vague = candidates.find((known) => !isSameCopy(known, copy) && isSameButVaguer(known, copy));
    if (vague) {
      if (vague instanceof Copy && !this.filledCopies.has(vague)) this.filledCopies.set(vague, { ...vague });
      Object.assign(vague, blanksFilled(vague, copy));
      return true;
    }
    if (this.copies.length >= MAX_COPIES) {
      problems.push(TOO_MANY_COPIES);
      return false;
    }
    const details = { ...copy, format: copy.format ?? 'physical' };
    this.copies.push(details);
    this.newCopies.push(details);
    return true;
  }
}

// Or a spreadsheet that has gained a column of conditions would double every copy.
function isSameButVaguer(known: CopyDetails, copy: ImportedCopy): boolean {
  const row = { ...copy, format: copy.format ?? 'physical' };
  return isSameCopy({ ...known, ...blanksFilled(known, copy) }, row);
}

function blanksFilled(known: CopyDetails, copy: ImportedCopy): Partial<CopyDetails> {
  return { condition: known.condition ?? copy.condition, note: known.note || copy.note };
}

// What a row leaves open does not make it another copy.
function isSameCopy(known: CopyDetails, copy: ImportedCopy): boolean {
  const details = ['platform', 'format', 'store', 'condition', 'note'] as const;
  return details.every((detail) => !copy[detail] || copy[detail] === known[detail]);
}
