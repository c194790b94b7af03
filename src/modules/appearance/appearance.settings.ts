import type { Accent } from './accent';

export interface Logo {
  /** New with each upload. It is part of the files' keys and addresses. */
  version: string;
  width: number;
  height: number;
  /** A wide logo is taken to spell the site's name, and stands in its place. */
  isWide: boolean;
}

/** Null for what is built in. The layout reads these with `settingsOf`, which costs no query. */
export class AppearanceSettings {
  logo: Logo | null = null;
  accent: Accent | null = null;
}
