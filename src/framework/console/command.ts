import type { Command } from 'commander';

export interface CommandClass {
  new (...dependencies: never[]): SiteCommand;
  /** A space makes a subcommand, as in `import games`. */
  readonly words: string;
  /** Static, so that `--help` needs no database. */
  describe(command: Command): void;
}

/** A command is an injectable provider. The site is opened and migrated before it runs. */
export interface SiteCommand {
  run(command: Command): Promise<void>;
}
