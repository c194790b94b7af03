import { wordsOf } from '../../../framework/text';

type Makers = { developer: string; publisher: string };

const COMMON_WORD =
  /^(the|games?|studios?|software|soft|entertainment|interactive|productions?|team|inc|llc|ltd|limited|corp|corporation|co|gmbh|kg|sarl|s|a|ab|oy)$/;

/** Each company that the text names, by the words that tell it from others. */
function companiesIn(text: string): string[][] {
  const companies = text
    .split(/[,;/|]/)
    .map((name) => wordsOf(name).filter((word) => !COMMON_WORD.test(word)))
    .filter((words) => words.length > 0);
  return companies.length > 0 ? companies : [wordsOf(text)].filter((words) => words.length > 0);
}

const squeezed = (words: string[]): string => words.join('').replace(/(?<=.)soft$/, '');

// Ubisoft is Ubisoft Montreal, and Square is Squaresoft.
const isSameCompany = (one: string[], other: string[]): boolean =>
  squeezed(one) === squeezed(other) ||
  one.slice(0, other.length).every((word, index) => word === other[index]);

/** Whether any company has had a hand in both. A port often has another developer, and keeps its publisher. */
export function shareACompany(one: Makers, other: Makers): boolean {
  const [ours = [], theirs = []] = [one, other].map(({ developer, publisher }) =>
    [developer, publisher].flatMap(companiesIn),
  );
  return ours.some((company) => theirs.some((each) => isSameCompany(company, each)));
}
