import { Injectable } from '@nestjs/common';
import Handlebars from 'handlebars';
import { Config } from '../config/config';
import { Features } from '../features/feature';
import { Navigation } from '../navigation/navigation';
import { Settings } from '../settings/settings';
import { Assets } from './assets';
import { formHelpers } from './helpers/form-helpers';
import { logicHelpers } from './helpers/logic-helpers';
import { pageHelpers } from './helpers/page-helpers';
import { pictureHelpers } from './helpers/picture-helpers';
import { textHelpers } from './helpers/text-helpers';
import { type Head, type HelperCall, type Helpers, type Occasion, Rendering } from './rendering';
import { textOf, Theme } from './theme';

const COMPILE_OPTIONS = {
  // Indenting a partial would also indent the text in its textareas.
  preventIndent: true,
  // A partial sees only what it is given.
  explicitPartialContext: true,
};

/** Every template is also a partial, named by its path below `views/`, or below `views/partials/`. */
@Injectable()
export class Views {
  private readonly handlebars = Handlebars.create();
  private readonly templates = new Map<string, Handlebars.TemplateDelegate>();

  constructor(
    theme: Theme,
    features: Features,
    assets: Assets,
    navigation: Navigation,
    config: Config,
    private readonly settings: Settings,
  ) {
    for (const [path, source] of theme.filesIn('views')) {
      const name = path.replace(/^partials\/|\.hbs$/g, '');
      // Handlebars compiles a template when it is first used, and once.
      const template = this.handlebars.compile(textOf(source), COMPILE_OPTIONS);
      this.templates.set(name, template);
      this.handlebars.registerPartial(name, template);
    }
    const formProblems = this.template('form-problems');
    this.addHelpers({ ...logicHelpers, ...textHelpers, ...pictureHelpers, ...formHelpers(formProblems) });
    this.addHelpers({
      isOn: (_call, feature: string) => settings.isOn(feature),
      settingsOf: (_call, feature: string) => settings.ofFeature(feature),
    });
    this.addHelpers(pageHelpers(config, assets, navigation));
    for (const [name, path] of features.all.flatMap((feature) => Object.entries(feature.paths ?? {}))) {
      this.addHelpers({ [name]: (_call, ...parts) => path(...parts) });
    }
  }

  render(name: string, model: object, occasion: Occasion): { html: string; head: Head } {
    const rendering = new Rendering(occasion, this.settings.site);
    const { head, site } = rendering;
    const { viewer, flash, masthead, screen } = occasion;
    const data = { rendering, head, site, viewer, flash, masthead, screen, locale: rendering.locale.tag };
    let html = this.template(name)(model, { data });
    // A layout may name another layout to go around it.
    for (let layout = head.layout; layout; layout = head.layout) {
      head.layout = undefined;
      html = this.template(`layouts/${layout}`)({ body: html }, { data });
    }
    return { html, head };
  }

  private template(name: string): Handlebars.TemplateDelegate {
    const template = this.templates.get(name);
    if (!template) throw new Error(`There is no template views/${name}.hbs`);
    return template;
  }

  private addHelpers(helpers: Helpers): void {
    for (const [name, helper] of Object.entries(helpers)) {
      if (name in this.handlebars.helpers) throw new Error(`Two view helpers are named ${name}`);
      this.handlebars.registerHelper(name, function (this: unknown, ...parameters: unknown[]) {
        const call = parameters.pop() as HelperCall<never>;
        call.context = this;
        return helper(call, ...(parameters as never[]));
      });
    }
  }
}
