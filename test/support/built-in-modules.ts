import { Module, type Type } from '@nestjs/common';
import { AppModule } from '../../src/app.module';
import { Features, FrameworkModule } from '../../src/framework/site';

const imported: Type[] = Reflect.getMetadata('imports', AppModule);

/** The modules of src/modules. */
export const BUILT_IN = imported
  .filter((module) => module !== FrameworkModule)
  .map((module) => {
    const [{ name, requires = [] }] = Features.declaredBy(module);
    return { module, name, requires };
  });

export const builtIn = (name: string) => BUILT_IN.find((each) => each.name === name);

/** The module, what it requires, what those require, and so on. */
export function withRequired(name: string) {
  const names = new Set([name]);
  for (const each of names) for (const required of builtIn(each).requires) names.add(required);
  return names;
}

/** src/app.module.ts with the lines of these modules taken out. */
export function rootWithout(names: string[]) {
  @Module({ imports: imported.filter((module) => !names.some((name) => builtIn(name).module === module)) })
  class Root {}
  return Root;
}
