import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Viewer } from '../access/viewer';
import { QueryCache } from '../cache/query-cache';
import { Secret } from '../config/secret';
import { Database } from '../database/database';
import { type FeatureDescription } from '../features/feature';
import { Features } from '../features/features';
import { traitsOf } from '../forms/rules';
import { localeOf } from '../i18n/languages';
import type { Locale } from '../i18n/locale';
import { StoredSettings } from './setting.entity';
import { SiteSettings } from './site-settings';

type Group<Values> = new () => Values;
type Switches = Record<string, boolean>;

// A module's name cannot have a space.
const SWITCHES = 'optional modules';

/** What the admin sets. It is refreshed before each request and job, so that reading it needs no `await`. */
@Injectable()
export class Settings {
  private snapshot = { serial: 0, groups: new Map<Group<object>, object>(), switches: {} as Switches };
  private loads = 0;

  constructor(
    private readonly database: Database,
    private readonly features: Features,
    private readonly secret: Secret,
    private readonly cache: QueryCache,
    @InjectRepository(StoredSettings) private readonly stored: Repository<StoredSettings>,
  ) {}

  get site(): Readonly<SiteSettings> {
    return this.of(SiteSettings);
  }

  /** The site's own language, for text that is stored or is the same for every reader. */
  get locale(): Locale {
    return localeOf(this.site.language);
  }

  localeFor({ language }: Pick<Viewer, 'language'>): Locale {
    return localeOf(language ?? this.site.language);
  }

  timeZoneFor(viewer: Pick<Viewer, 'timeZone'> | null): string {
    return viewer?.timeZone ?? this.site.timeZone;
  }

  of<Values extends object>(group: Group<Values>): Readonly<Values> {
    return (this.snapshot.groups.get(group) as Values | undefined) ?? new group();
  }

  /** For templates, which know a module only by its name. */
  ofFeature(feature: string): object | undefined {
    const group = this.features.all.find(({ name }) => name === feature)?.settings?.form;
    return group && this.of(group);
  }

  async save<Values extends object>(group: Group<Values>, changes: Partial<Values>): Promise<void> {
    const feature = this.features.all.find(({ settings }) => settings?.form === group);
    if (!feature) throw new Error(`No feature declares ${group.name} as its settings`);
    const current = this.of(group) as Record<string, unknown>;
    const fields: Record<string, unknown> = { ...current, ...changes };
    for (const name of credentialsOf(group))
      fields[name] = this.secret.seal('settings', String(fields[name]).trim() || current[name]);
    await this.store(feature.name, fields);
  }

  /** False for an optional module that is off, and for one that the site does not have. */
  isOn(feature: string | undefined): boolean {
    return feature === undefined || (this.snapshot.switches[feature] !== false && this.features.has(feature));
  }

  /** Whether the module of a controller or provider class is on. */
  isOnFor(member: object): boolean {
    return this.isOn(this.features.of(member)?.name);
  }

  async turnOnOnly(names: string[]): Promise<void> {
    await this.store(
      SWITCHES,
      this.switchesWhere(({ name }) => names.includes(name)),
    );
  }

  async turnOn(feature: string): Promise<void> {
    await this.store(
      SWITCHES,
      this.switchesWhere(({ name }) => name === feature || this.isOn(name)),
    );
  }

  async refresh(): Promise<void> {
    const snapshot = await this.cache.remember('settings', () => this.load());
    // A slow load must not replace one that began after it.
    if (snapshot.serial > this.snapshot.serial) this.snapshot = snapshot;
  }

  private async store(feature: string, fields: object): Promise<void> {
    await this.stored.upsert({ feature, fields }, ['feature']);
    // What is not committed yet must not be adopted. The next request or job refreshes anyway.
    if (!this.database.inTransaction) await this.refresh();
  }

  private async load(): Promise<Settings['snapshot']> {
    const serial = ++this.loads;
    const rows = await this.stored.find();
    const groups = new Map<Group<object>, object>();
    for (const { name, settings } of this.features.all) {
      const row = rows.find(({ feature }) => feature === name);
      if (settings) groups.set(settings.form, this.valuesOf(settings.form, row?.fields));
    }
    const chosen = rows.find(({ feature }) => feature === SWITCHES)?.fields;
    return {
      serial,
      groups,
      switches: { ...this.switchesWhere(({ optional }) => !optional?.startsOff), ...chosen },
    };
  }

  private valuesOf(group: Group<object>, fields?: object): object {
    const values = Object.assign(new group(), fields) as Record<string, unknown>;
    for (const name of credentialsOf(group))
      values[name] = this.secret.unseal('settings', String(values[name])) ?? '';
    return values;
  }

  private switchesWhere(isOn: (feature: FeatureDescription) => boolean): Switches {
    const optional = this.features.all.filter((feature) => feature.optional);
    return Object.fromEntries(optional.map((feature) => [feature.name, isOn(feature)]));
  }
}

function credentialsOf(group: Group<object>): string[] {
  const values = new group();
  return Object.keys(values).filter((name) => traitsOf(values, name).shape === 'secret');
}
