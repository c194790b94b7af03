import { type Abstract, Injectable } from '@nestjs/common';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';

/** A place where modules plug in by decorating a provider's method. */
export class Hook<Options, Method extends (...parameters: never[]) => unknown> {
  declare readonly method: Method;

  mark(options: Options): MethodDecorator {
    return (_target, _name, descriptor) => Reflect.defineMetadata(this, options, descriptor.value as object);
  }
}

export interface Hooked<Options, Method> {
  name: string;
  owner: object;
  options: Options;
  call: Method;
  /** Unbound, to read its other decorators from. */
  method: object;
}

/** Finds what modules have plugged in, so that the framework never lists them. */
@Injectable()
export class Extensions {
  private readonly found = new Map<object, unknown[]>();

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
  ) {}

  /** Every provider that extends `base`. */
  instancesOf<Instance>(base: Abstract<Instance>): Instance[] {
    return this.once(
      base,
      () => this.providers().filter((provider) => provider instanceof base) as Instance[],
    );
  }

  methodsOf<Options, Method extends (...parameters: never[]) => unknown>(
    hook: Hook<Options, Method>,
  ): Hooked<Options, Method>[] {
    return this.once(hook, () =>
      this.providers().flatMap((provider) =>
        this.scanner.getAllMethodNames(Object.getPrototypeOf(provider) as object).flatMap((name) => {
          const method = (provider as Record<string, Method>)[name] as Method;
          const options = Reflect.getMetadata(hook, method) as Options | undefined;
          if (options === undefined) return [];
          return {
            name: `${provider.constructor.name}.${name}`,
            owner: provider.constructor,
            options,
            method,
            call: method.bind(provider) as Method,
          };
        }),
      ),
    );
  }

  private providers(): object[] {
    const classes = this.discovery.getProviders().filter((wrapper) => wrapper.metatype && !wrapper.inject);
    return [...new Set(classes.map((wrapper) => wrapper.instance as object))];
  }

  private once<Item>(key: object, find: () => Item[]): Item[] {
    if (!this.found.has(key)) this.found.set(key, find());
    return this.found.get(key) as Item[];
  }
}
