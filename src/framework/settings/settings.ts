import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { QueryCache } from '../cache/query-cache';
import { Database } from '../database/database';
import { Features } from '../features/feature';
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
    private readonly cache: QueryCache,
    @InjectRepository(StoredSettings) private readonly stored: Repository<StoredSettings>,
  ) {}

  get site(): Readonly<SiteSettings> {
    return this.of(SiteSettings);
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
    await this.store(feature.name, { ...this.of(group), ...changes });
  }

  /** False for an optional module that the admin has turned off. */
  isOn(feature: string | undefined): boolean {
    return this.snapshot.switches[feature ?? ''] !== false;
  }

  /** Whether the module of a controller or provider class is on. */
  isOnFor(member: object): boolean {
    return this.isOn(this.features.of(member)?.name);
  }

  async turnOnOnly(names: string[]): Promise<void> {
    const optional = this.features.all.filter((feature) => feature.optional);
    await this.store(SWITCHES, Object.fromEntries(optional.map(({ name }) => [name, names.includes(name)])));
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
      if (settings) groups.set(settings.form, Object.assign(new settings.form(), row?.fields));
    }
    return { serial, groups, switches: { ...rows.find(({ feature }) => feature === SWITCHES)?.fields } };
  }
}
