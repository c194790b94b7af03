import Handlebars from 'handlebars';
import { optionsOfAPartial } from '../../../src/framework/patches/handlebars-runtime';

describe('patches/handlebars-runtime.ts', () => {
  const helpers = { shout: (text) => `${text}!`, isWrapped: (options) => 'lookupProperty' in options };

  function render(source: string, model: object, { isPatched }) {
    const handlebars = Handlebars.create();
    handlebars.registerPartial('frame', handlebars.compile('<p>{{@site}} {{> @partial-block}}</p>'));
    const options = isPatched ? optionsOfAPartial(handlebars, helpers) : { helpers };
    return handlebars.compile(source)(model, { ...options, data: { site: 'Hall' } });
  }

  it('rests on Handlebars wrapping the helpers of a page, and not those of a partial', () => {
    expect([false, true].map((isPatched) => render('{{isWrapped}}', {}, { isPatched }))).toEqual([
      'true',
      'false',
    ]);
  });

  it('renders what Handlebars alone does', () => {
    const source =
      '{{#> frame}}{{#each names}}{{#if this}}{{shout this}}{{/if}}{{/each}}{{lookup names 0}}{{/frame}}';
    for (const isPatched of [false, true])
      expect(render(source, { names: ['<a>', '', 'b'] }, { isPatched })).toBe(
        '<p>Hall &lt;a&gt;!b!&lt;a&gt;</p>',
      );
  });

  it("keeps Handlebars' guard against reaching a prototype", () => {
    expect(render('{{constructor.name}}{{lookup this "__proto__"}}', {}, { isPatched: true })).toBe('');
  });
});
