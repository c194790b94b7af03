import { fold } from '../../../framework';

export type Rejoiner = (pieces: string[]) => string[];

/** A cell is split at its commas. This puts together again the names that are known to have one. */
export function commaRejoiner(known: { name: string }[]): Rejoiner {
  const names = known
    .map(({ name }) => ({ name, parts: name.split(',').map(fold) }))
    .filter(({ parts }) => parts.length > 1);
  return (pieces) =>
    names.reduce((list, { name, parts }) => {
      const start = list.findIndex((_, at) =>
        parts.every((part, index) => fold(list[at + index] ?? '') === part),
      );
      return start < 0 ? list : list.toSpliced(start, parts.length, name);
    }, pieces);
}
