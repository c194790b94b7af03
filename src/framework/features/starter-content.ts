import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, isDuplicate } from '../database/database';
import { Extensions, Hook } from './extensions';
import { Features } from './features';
import { StarterStep } from './starter-step.entity';

/** A function is for a step that runs again whenever it gives a new name. */
type StepName = string | ((features: Features) => string);

const steps = new Hook<StepName, () => Promise<void>>();

/** Runs the method once in a site's life, so what the owner deletes stays deleted. Never rename a step. */
export const Starter = (name: StepName): MethodDecorator => steps.mark(name);

@Injectable()
export class StarterContent {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly features: Features,
    @InjectRepository(StarterStep) private readonly done: Repository<StarterStep>,
  ) {}

  async plant(): Promise<void> {
    const done = new Set((await this.done.find()).map((step) => step.name));
    for (const { options, call } of this.extensions.methodsOf(steps)) {
      const name = typeof options === 'string' ? options : options(this.features);
      if (done.has(name)) continue;
      await this.database.atomically(async () => {
        if (await this.claim(name)) await call();
      });
    }
  }

  private async claim(name: string): Promise<boolean> {
    try {
      await this.done.insert({ name });
      return true;
    } catch (error) {
      if (isDuplicate(error)) return false;
      throw error;
    }
  }
}
