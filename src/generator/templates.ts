import { packagePath } from '../framework/config';
import { type Files, filesIn } from './project';

const ENDING = '.template';

/** The templates in a folder of `schematics/`, with the values for `__name__` in a path and `<%= name %>` in a text. */
export function fillTemplates(folder: string, values: Record<string, string>): Files {
  const valueOf = (_: string, key: string): string => {
    if (values[key] === undefined) throw new Error(`A template asks for ${key}, which has no value`);
    return values[key];
  };
  return new Map(
    [...filesIn(packagePath('schematics', folder), ENDING)].map(([path, text]) => [
      path.slice(0, -ENDING.length).replace(/__([a-z]+)__/g, valueOf),
      text.replace(/<%= (\w+) %>/g, valueOf),
    ]),
  );
}
