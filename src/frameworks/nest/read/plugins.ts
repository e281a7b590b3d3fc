import type { Routine } from '../../../evaluator/code';
import type { Call, Item, Value } from '../../../evaluator/values';
import type { Use } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { cached } from '../../../model/collections';
import { both } from '../../../model/condition';
import { inheritedDecorations, isCommon } from './classes';

/** How deep in a configuration its lists of modules are looked for. */
const DEPTH_LIMIT = 3;

/**
 * The modules in the configuration that a start function is called with. They mostly reach `imports` through merged, global
 * settings, which cannot be followed.
 */
export class Plugins {
  private readonly known = new Map<Routine, Item[]>();
  private awaited?: { readonly routine: Routine; readonly given: Item[] };

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly runtime: Runtime,
  ) {}

  givenTo(routine: Routine): Item[] {
    return cached(this.known, routine, () => {
      const { runtime } = this;
      const call: Use = { name: routine.name, role: 'call', receiver: null };
      const given: Item[] = [];
      this.awaited = { routine, given };
      for (const file of this.program.index.filesWith(call).filter((one) => this.imports(one, routine))) {
        runtime.runEffectsWith(file, call);
        for (const declared of runtime.functionsWith(file, call)) runtime.explore(declared);
      }
      this.awaited = undefined;
      return given.flatMap((argument) => this.modulesIn(argument, 0));
    });
  }

  /** The start function has been read already, so only its arguments are noted. */
  ignoresCall(callee: Value, { items }: Call): boolean {
    const { awaited } = this;
    if (callee.kind !== 'function' || callee.routine !== awaited?.routine) return false;
    awaited.given.push(...items);
    return true;
  }

  private imports(file: string, { name, span }: Routine): boolean {
    if (this.program.workspace.sourceSetOf(file).test) return false;
    const origin = this.runtime.linker.importOf(file, name)?.origin;
    return origin?.kind === 'declared' && origin.file === span.file;
  }

  private modulesIn(holder: Item, depth: number): Item[] {
    return this.runtime.evaluator.alternatives([holder]).flatMap((found) => {
      const { value, span, when } = found;
      if (isModule(value.kind === 'object' ? value.fields.get('module') : value)) return [found];
      if (depth >= DEPTH_LIMIT) return [];
      if (value.kind === 'list')
        return value.items.flatMap((one) => this.modulesIn({ ...one, when: both(when, one.when) }, depth + 1));
      const fields = value.kind === 'object' && !value.type ? [...value.fields.values()] : [];
      return fields.flatMap((field) => this.modulesIn({ value: field, span, when }, depth + 1));
    });
  }
}

function isModule(value: Value | undefined): boolean {
  return isClass(value) && inheritedDecorations(value).some((decoration) => isCommon(decoration, 'Module'));
}
