import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { useScratch } from '../../support/scratch';
import { useSite } from '../../support/site';

const theme = useScratch();
const site = useSite(() => {
  const files = {
    'views/home/index.hbs': '\ufeff<h1>Themed {{@site.name}}</h1>',
    'public/css/components/tabs.css': '.tabs { color: red }',
    'public/css/own.css': '.own { color: blue }',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(theme.folder, path)), { recursive: true });
    writeFileSync(join(theme.folder, path), text);
  }
  return { environment: { THEME_DIR: theme.folder } };
});

it('replaces a template and a style sheet, and adds its own last', async () => {
  const home = await site.guest.visit('/');
  expect(home.$('main').html().trim()).toBe('<h1>Themed Guildhall</h1>');
  const { body: css } = await site.guest.get(home.attribute('link[rel=stylesheet]', 'href'));
  expect(css.match(/^\.tabs \{.*/gm)).toEqual(['.tabs { color: red }']);
  expect(css).toMatch(/\.masthead[^]*\.own \{ color: blue \}$/);
});
