export class ModulesForm {
  /** The names of the ones that are on. */
  modules: string[] = [];
}
