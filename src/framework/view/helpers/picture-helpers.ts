import { readFileSync } from 'node:fs';
import { SafeString } from 'handlebars';
import { avatarPath, coverPath, scenePath } from '../../art/art';
import type { Helpers } from '../rendering';

const icons = new Map<string, SafeString>();

function loadIcon(name: string): SafeString {
  const file = readFileSync(require.resolve(`heroicons/24/outline/${name}.svg`), 'utf8');
  const shapes = file.replace(/<\/?svg[^>]*>|\sstroke-line\w+="round"/g, '').trim();
  return new SafeString(`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">${shapes}</svg>`);
}

export const pictureHelpers: Helpers = {
  icon(_call, name: string) {
    if (!icons.has(name)) icons.set(name, loadIcon(name));
    return icons.get(name);
  },
  scenePath: (_call, seed: string) => scenePath(seed),
  coverPath: (_call, ...seeds: unknown[]) => coverPath(seeds.join()),
  avatarPath: (_call, seed: string) => avatarPath(seed),
};
