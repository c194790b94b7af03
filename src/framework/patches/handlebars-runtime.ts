import type Handlebars from 'handlebars';
import type { RuntimeOptions } from 'handlebars';

/** Handlebars wraps every helper anew for each page, but not for a partial. With these options a page is rendered as one. */
export function optionsOfAPartial(
  handlebars: typeof Handlebars,
  helpers: RuntimeOptions['helpers'],
): RuntimeOptions {
  let given: RuntimeOptions = {};
  const probe = (_context: unknown, options: RuntimeOptions = {}): string => ((given = options), '');
  handlebars.compile('{{> probe}}')({}, { partials: { probe } });
  return { ...given, helpers: { ...given.helpers, ...helpers } };
}
