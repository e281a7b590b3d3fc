/** A random NestJS program as plain data. Everything refers to everything else by its index. */
export interface Plan {
  version: string;
  /** Import every class through one `index.ts`, which changes the order in which files load. */
  barrel: boolean;
  tokens: Token[];
  classes: Service[];
  /** The first is the root. */
  modules: ModulePlan[];
  lookups: { token: number; method: 'get' | 'resolve' }[];
}

export type Token = { kind: 'class'; service: number } | { kind: 'abstract' | 'string' | 'symbol' | 'interface' };

export interface Need {
  token: number;
  via: 'parameter' | 'property';
  optional: boolean;
  forward: boolean;
}

export interface Service {
  role: 'provider' | 'controller' | 'guard';
  decorated: boolean;
  scope?: 'REQUEST' | 'TRANSIENT';
  /** A class whose constructor and properties it inherits. It then has no needs of its own. */
  base?: number;
  guard?: number;
  needs: Need[];
}

export type ProviderPlan = { token: number } & (
  | { use: 'class'; service: number }
  | { use: 'value' }
  | { use: 'factory'; needs: Need[] }
  | { use: 'existing'; target: number }
);

export interface ModulePlan {
  global: boolean;
  /** Its lists stand in a static `register()`, in place of the decorator. */
  dynamic: boolean;
  imports: { module: number; forward: boolean; exported: boolean }[];
  providers: ProviderPlan[];
  controllers: number[];
  exports: number[];
}

const VERSIONS = ['9.4.3', '10.4.20', '11.2.14', '11.2.14', '11.2.14', '12.6.3'];

/** Builds a program that starts, leaves first, and then changes it in ways that may or may not break it. */
export class Planner {
  private readonly plan: Plan;

  constructor(private readonly random: () => number) {
    this.plan = {
      version: this.pick(VERSIONS)!,
      barrel: this.chance(0.15),
      tokens: [],
      classes: [],
      modules: [],
      lookups: [],
    };
  }

  make(): Plan {
    const { modules, lookups } = this.plan;
    for (let count = 2 + this.below(4); count > 0; count--) {
      const global = modules.length > 0 && this.chance(0.15);
      modules.push({
        global,
        dynamic: modules.length > 0 && this.chance(0.25),
        imports: [],
        providers: [],
        controllers: [],
        exports: [],
      });
    }
    for (let index = modules.length - 1; index >= 0; index--) this.fill(index);
    const looked = this.pick(this.pick(modules)!.providers);
    if (looked && this.chance(0.5)) lookups.push({ token: looked.token, method: this.chance(0.7) ? 'get' : 'resolve' });
    for (let count = this.below(4); count > 0; count--) this.disturb();
    return this.plan;
  }

  private fill(index: number) {
    const { modules } = this.plan;
    const module = modules[index]!;
    for (let other = index + 1; other < modules.length; other++) {
      const orphan = index === 0 && !modules.some(({ imports }) => imports.some((entry) => entry.module === other));
      if (orphan || this.chance(0.5))
        module.imports.push({ module: other, forward: false, exported: this.chance(0.4) });
    }
    if (this.chance(0.5)) module.imports.reverse();
    const visible = [
      ...module.imports.map((entry) => modules[entry.module]!),
      ...modules.filter(({ global }) => global),
    ].flatMap((other) => this.exportsOf(other));
    for (let count = 1 + this.below(3); count > 0; count--) {
      const provider = this.provider(visible);
      module.providers.push(provider);
      visible.push(provider.token);
      if (this.chance(0.7)) module.exports.push(provider.token);
    }
    if (this.chance(0.3)) {
      const guard = this.chance(0.5) ? this.service('guard', visible) : undefined;
      module.controllers.push(this.service('controller', visible));
      this.plan.classes.at(-1)!.guard = guard;
    }
  }

  private exportsOf(module: ModulePlan): number[] {
    const passedOn = module.imports.filter(({ exported }) => exported);
    return [...module.exports, ...passedOn.flatMap((entry) => this.exportsOf(this.plan.modules[entry.module]!))];
  }

  private provider(visible: number[]): ProviderPlan {
    const { tokens, classes, version } = this.plan;
    if (this.chance(0.55)) {
      const service = this.service('provider', visible);
      return { token: tokens.push({ kind: 'class', service }) - 1, use: 'class', service };
    }
    // Before Nest 11, which of two imports wins depends on what happens to be built already.
    const rival = parseInt(version) >= 11 && this.chance(0.35) ? this.pick([...tokens.keys()]) : undefined;
    const token = rival ?? tokens.push({ kind: this.pick(['abstract', 'string', 'symbol'] as const)! }) - 1;
    const others = visible.filter((other) => other !== token);
    const use = this.pick(['class', 'class', 'class', 'value', 'factory', 'existing'] as const)!;
    if (use === 'factory') return { token, use, needs: this.needs(others) };
    if (use === 'existing' && others.length > 0) return { token, use, target: this.pick(others)! };
    if (use === 'value') return { token, use };
    const base = this.pick(
      classes.flatMap(({ role, needs }, index) =>
        role === 'provider' && needs.length > 0 && needs.every((need) => others.includes(need.token)) ? [index] : [],
      ),
    );
    if (base === undefined || this.chance(0.5))
      return { token, use: 'class', service: this.service('provider', others) };
    return {
      token,
      use: 'class',
      service: classes.push({ role: 'provider', decorated: this.chance(0.7), base, needs: [] }) - 1,
    };
  }

  private service(role: Service['role'], visible: number[]) {
    return this.plan.classes.push({ role, decorated: true, needs: this.needs(visible) }) - 1;
  }

  private needs(visible: number[]) {
    return Array.from({ length: visible.length > 0 ? this.below(4) : 0 }, () => this.need(this.pick(visible)!));
  }

  private need(token: number, forward = false): Need {
    return { token, via: this.chance(0.15) ? 'property' : 'parameter', optional: this.chance(0.1), forward };
  }

  private disturb() {
    const { modules, classes, tokens } = this.plan;
    const module = this.pick(modules)!;
    const service = this.pick(classes.filter(({ base }) => base === undefined));
    const anyToken = this.below(tokens.length);
    const drop = (list: unknown[]) => list.splice(this.below(list.length), 1);
    this.pick([
      () => drop(module.exports),
      () => drop(module.imports),
      () => {
        const [dropped] = drop(module.providers) as ProviderPlan[];
        module.exports = module.exports.filter((token) => token !== dropped?.token);
      },
      () => module.exports.push(anyToken),
      () => (module.global = !module.global),
      () => module.imports.forEach((entry) => (entry.exported = false)),
      () => this.importBack(module),
      () => service?.needs.push(this.need(anyToken)),
      () => service?.needs.push(this.need(tokens.push({ kind: 'interface' }) - 1)),
      () => this.needBack(module),
      () => this.needBack(module),
      () => service?.role === 'provider' && (service.scope = this.pick(['REQUEST', 'TRANSIENT'] as const)),
      () => service?.role === 'provider' && (service.decorated = false),
    ])!();
  }

  /** Makes an imported module import its importer. */
  private importBack(module: ModulePlan) {
    const entry = this.pick(module.imports);
    const other = entry && this.plan.modules[entry.module]!;
    if (!entry || !other || module.dynamic || other.dynamic) return;
    entry.forward = this.chance(0.7);
    other.imports.push({ module: this.plan.modules.indexOf(module), forward: this.chance(0.7), exported: false });
  }

  /** Makes a class need a later provider of its module, which may well need it. */
  private needBack(module: ModulePlan) {
    const first = module.providers.find((provider) => provider.use === 'class');
    const service = first && this.plan.classes[first.service]!;
    const last = module.providers.at(-1);
    if (!first || !service || !last || last === first || service.base !== undefined) return;
    service.needs.push(this.need(last.token, this.chance(0.6)));
    const other = last.use === 'class' ? this.plan.classes[last.service]! : undefined;
    if (other && other.base === undefined) other.needs.push(this.need(first.token, this.chance(0.5)));
  }

  private chance(share: number) {
    return this.random() < share;
  }

  private below(limit: number) {
    return Math.floor(this.random() * limit);
  }

  private pick<T>(list: readonly T[]): T | undefined {
    return list[this.below(list.length)];
  }
}
