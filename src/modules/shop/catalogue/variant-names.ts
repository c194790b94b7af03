import { fold } from '../../../framework';
import { listOf } from '../../../framework/text';

// As in `1,5`, `0,75` and `1,25 m`. The sizes `38,40` and `6,7,8` are lists.
const DECIMAL = /(?<!\d,?)(0,\d+|\d+,\d|\d+,\d+(?= ?\p{L}))(?!,?\d)/gu;

/** Like `listOf`, but a decimal comma parts nothing. No typed text has the control character that stands in for it. */
export function variantNamesIn(list: string): string[] {
  return listOf(list.replace(DECIMAL, (number) => number.replace(',', '\0'))).map((name) =>
    name.replaceAll('\0', ','),
  );
}

/**
 * For each name, the present variant that goes on under it: the one of that name, or else the one whose place
 * it takes. The only variant of a product that had no named ones goes on as the first.
 */
export function matchVariants<Named extends { name: string }>(
  present: Named[],
  names: string[],
): (Named | undefined)[] {
  const matches = names.map((name) => present.find((variant) => fold(variant.name) === fold(name)));
  if (present.length === 1 && !present[0]?.name && !matches.includes(present[0]))
    return matches.with(0, present[0]);
  const dropped = runsAfter(present.map((variant) => (matches.includes(variant) ? variant : undefined)));
  for (const [neighbour, added] of runsAfter(matches)) {
    const replaced = dropped.get(neighbour) ?? [];
    // Otherwise there is no telling which became which.
    if (replaced.length !== added.length) continue;
    for (const [index, position] of added.entries()) matches[position] = present[replaced[index] ?? -1];
  }
  return matches;
}

/** The positions of a list's gaps, by the entry that they follow. */
function runsAfter<Entry>(list: (Entry | undefined)[]): Map<Entry | undefined, number[]> {
  const runs = new Map<Entry | undefined, number[]>();
  let last: Entry | undefined;
  for (const [position, entry] of list.entries()) {
    if (entry) last = entry;
    else runs.set(last, [...(runs.get(last) ?? []), position]);
  }
  return runs;
}
