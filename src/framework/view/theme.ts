import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Config } from '../config/config';
import { Features } from '../features/features';

@Injectable()
export class Theme {
  constructor(
    private readonly config: Config,
    private readonly features: Features,
  ) {}

  /** The files below a folder, by relative path. One in THEME_DIR replaces its namesake, or else comes last. */
  filesIn(folder: string): Map<string, Buffer> {
    const { themeDir } = this.config;
    const roots = [...this.features.folders, ...(themeDir ? [themeDir] : [])];
    return new Map(roots.flatMap((root) => readFolder(join(root, folder))));
  }
}

export function readFolder(folder: string): [path: string, content: Buffer][] {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return paths
    .filter((path) => /\.(hbs|css|js|svg|png|jpg|webp|woff2)$/.test(path))
    .sort()
    .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]);
}

/** Editors on Windows start a file with a byte-order mark, which would end up in the middle of a page. */
export function textOf(content: Buffer): string {
  return new TextDecoder().decode(content);
}
