import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Phrase, phrase, Settings, Storage, type Viewer } from '../../framework';
import { Audit } from '../auth';
import { accentFrom } from './accent';
import { appearancePath } from './appearance.paths';
import { AppearanceSettings, type Logo } from './appearance.settings';
import { logoPicturesOf } from './logo';

const WIDE_RATIO = 2;

export const keysOf = ({ version }: Logo): { logo: string; icon: string } => ({
  logo: `appearance/${version}-logo.webp`,
  icon: `appearance/${version}-icon.png`,
});

@Injectable()
export class Appearance {
  constructor(
    private readonly settings: Settings,
    private readonly storage: Storage,
    private readonly audit: Audit,
  ) {}

  get current(): Readonly<AppearanceSettings> {
    return this.settings.of(AppearanceSettings);
  }

  async changeLogo(admin: Viewer, uploadPath: string): Promise<void> {
    const { width, height, ...pictures } = await logoPicturesOf(uploadPath);
    const logo = {
      version: randomBytes(6).toString('hex'),
      width,
      height,
      isWide: width >= WIDE_RATIO * height,
    };
    await this.storage.put(keysOf(logo).logo, pictures.logo);
    await this.storage.put(keysOf(logo).icon, pictures.icon);
    await this.replaceLogo(admin, phrase('changed the logo'), logo);
  }

  removeLogo(admin: Viewer): Promise<void> {
    return this.replaceLogo(admin, phrase('removed the logo'), null);
  }

  changeAccent(admin: Viewer, colour: string): Promise<void> {
    const accent = accentFrom(colour);
    return this.save(admin, phrase('set the accent colour to {colour}', { colour: accent.chosen }), {
      accent,
    });
  }

  resetAccent(admin: Viewer): Promise<void> {
    return this.save(admin, phrase('reset the accent colour'), { accent: null });
  }

  /** The old files go last, so that the settings never name one that is missing. */
  private async replaceLogo(admin: Viewer, what: Phrase, logo: Logo | null): Promise<void> {
    const former = this.current.logo;
    await this.save(admin, what, { logo });
    for (const key of former ? Object.values(keysOf(former)) : []) await this.storage.delete(key);
  }

  private save(admin: Viewer, what: Phrase, changes: Partial<AppearanceSettings>): Promise<void> {
    return this.audit.record(admin, { what, path: appearancePath() }, () =>
      this.settings.save(AppearanceSettings, changes),
    );
  }
}
