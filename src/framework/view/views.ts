import { Injectable } from '@nestjs/common';
import { SafeString } from 'handlebars';
import { Config } from '../config/config';
import { Features } from '../features/features';
import { Navigation } from '../navigation/navigation';
import { Settings } from '../settings/settings';
import { Assets } from './assets';
import { Fragments } from './fragments';
import { formHelpers } from './helpers/form-helpers';
import { jsonLdHelpers } from './helpers/json-ld';
import { logicHelpers } from './helpers/logic-helpers';
import { pageHelpers } from './helpers/page-helpers';
import { pictureHelpers } from './helpers/picture-helpers';
import { textHelpers } from './helpers/text-helpers';
import type { Panel, Sharing } from './panel';
import { type Head, type HelperCall, type RenderContext, Rendering } from './rendering';
import { Templates } from './templates';
import { textOf, Theme } from './theme';

/** A template is named by its path below `views/`, or below `views/partials/`. */
@Injectable()
export class Views {
  private readonly templates = new Templates();
  private readonly fragments = new Fragments(({ template, data }, frame) =>
    this.templates.render(template, data, frame),
  );

  constructor(
    theme: Theme,
    features: Features,
    assets: Assets,
    navigation: Navigation,
    config: Config,
    private readonly settings: Settings,
  ) {
    const { templates, fragments } = this;
    for (const [path, source] of theme.filesIn('views'))
      templates.add(path.replace(/^partials\/|\.hbs$/g, ''), textOf(source));
    templates.addHelpers({
      ...logicHelpers,
      ...textHelpers,
      ...pictureHelpers,
      ...formHelpers((problems, data) => templates.render('form-problems', problems, data)),
      ...pageHelpers(config, assets, navigation),
      ...jsonLdHelpers(config),
      isOn: (_call, feature: string) => settings.isOn(feature),
      settingsOf: (_call, feature: string) => settings.ofFeature(feature),
      slot: ({ data }: HelperCall, name: string) => new SafeString(fragments.slot(name, data)),
      showPanel: ({ data }: HelperCall, panel?: Panel) =>
        panel && new SafeString(fragments.htmlOf(panel, data)),
    });
    for (const [name, path] of features.all.flatMap((feature) => Object.entries(feature.paths ?? {})))
      templates.addHelpers({ [name]: (_call, ...parts) => path(...parts) });
  }

  render(
    name: string,
    model: object,
    renderContext: RenderContext,
    shared?: Sharing,
  ): { html: string; head: Head; encoded: Buffer[] } {
    const { head, data, encoded } = new Rendering(renderContext, this.settings.site);
    let html = this.fragments.htmlOf(
      { template: name, data: model, shared },
      Object.assign(data, { root: model }),
    );
    // A layout may name another layout to go around it.
    for (let layout = head.layout; layout; layout = head.layout) {
      head.layout = undefined;
      html = this.templates.render(`layouts/${layout}`, { body: html }, data);
    }
    return { html, head, encoded };
  }
}
