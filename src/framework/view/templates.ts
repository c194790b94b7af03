import Handlebars, { type HelperDelegate, type RuntimeOptions, type TemplateDelegate } from 'handlebars';
import { optionsOfAPartial } from '../patches/handlebars-runtime';
import type { HelperCall, Helpers } from './rendering';

/** Handlebars, set up once. Every template is also a partial. */
export class Templates {
  private readonly handlebars = Handlebars.create();
  private readonly helpers: Record<string, HelperDelegate> = {};
  private readonly knownHelpers: Record<string, boolean> = {};
  private runtime?: RuntimeOptions;

  /** A template is compiled when it is first used, and once. */
  add(name: string, source: string): void {
    const options = {
      // Indenting a partial would also indent the text in its textareas.
      preventIndent: true,
      // A partial sees only what it is given.
      explicitPartialContext: true,
      // Or each `{{field}}` would first be looked for among the helpers.
      knownHelpers: this.knownHelpers,
      knownHelpersOnly: true,
    };
    this.handlebars.registerPartial(name, this.handlebars.compile(withoutIndents(source), options));
  }

  addHelpers(helpers: Helpers): void {
    for (const [name, helper] of Object.entries(helpers)) {
      if (name in this.helpers || name in this.handlebars.helpers)
        throw new Error(`Two view helpers are named ${name}`);
      this.knownHelpers[name] = true;
      this.helpers[name] = function (this: unknown, ...parameters: unknown[]) {
        const call = parameters.pop() as HelperCall<never>;
        call.context = this;
        return helper(call, ...(parameters as never[]));
      };
    }
  }

  render(name: string, model: object, data: object): string {
    const template = this.handlebars.partials[name] as TemplateDelegate | undefined;
    if (!template) throw new Error(`There is no template views/${name}.hbs`);
    return template(model, { ...(this.runtime ??= optionsOfAPartial(this.handlebars, this.helpers)), data });
  }
}

function withoutIndents(source: string): string {
  return source.replace(/<(pre|textarea)\b.*?<\/\1>|(?<=\n) +/gs, (found) =>
    found.startsWith('<') ? found : '',
  );
}
