import type { FatalCycle } from '../../../graph/wiring';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Fix } from '../../../model/finding';
import {
  addInjectable,
  addStatement,
  anchorFor,
  asPlaceholders,
  candidatesFor,
  loadOrAdd,
  placeholderFor,
  type Portable,
  portableClass,
  portableToken,
  spell,
} from '../../shared/registry/explain/fixes';
import type { Edge, Need, Node } from '../../shared/registry/model';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import type { Known } from '../../shared/registry/rules/catalogue';
import { TSYRINGE } from '../libraries';

const REGISTER_CALL = /^([\w$.]+?)\s*\.register/;

export const fixesFor = loadOrAdd(registrations);

function registrations(edge: Edge, elsewhere: readonly Known[]): Fix[] {
  const {
    key: { label },
    origin,
    registry: {
      run: { program },
    },
  } = edge;
  const token = portableToken(program, edge.token, edge.tokenSpan);
  const beside = anchorFor(edge, elsewhere, REGISTER_CALL);
  const anchor = beside ?? (origin && { span: origin.call.span, receiver: '', side: 'before' as const });
  if (!anchor || !token) return [];
  const add = (title: string, values: Portable[], provider: (target?: string) => string): Fix[] =>
    addStatement(
      program,
      anchor,
      title,
      [token, ...values, ...(beside ? [] : [exported('container')])],
      (texts) => `${beside ? '' : `${texts.at(-1)}.`}register(${texts[0]}, { ${provider(texts[1])} })`,
    );
  const fixes = candidatesFor(edge, elsewhere).flatMap((type) =>
    add(`Register ${type.name} as ${label}`, [portableClass(type)], (name) => `useClass: ${name}`),
  );
  return fixes.length > 0
    ? fixes
    : asPlaceholders(
        edge,
        add(`Register a placeholder value as ${label}`, [], () => `useValue: ${placeholderFor(edge)}`),
      );
}

/** The decorator's type does not take an abstract class. */
export function markInjectable(run: ProgramRun, type: TypeScriptClass): Fix[] {
  return type.isAbstract ? [] : addInjectable(run, type, TSYRINGE);
}

export function fixesForCycle({ edges }: FatalCycle<Node, Edge>): Fix[] {
  return edges.flatMap(({ point }) => delayPoint(point.registry.run, point, point.targets[0]?.type));
}

/** `delay` takes a class, so a point with another token is turned to the class that serves it. */
export function delayPoint(
  { program }: ProgramRun,
  { token, tokenSpan, span, type, via, many }: Need,
  served?: TypeScriptClass,
): Fix[] {
  const target = isClass(token) ? token : served;
  if (!target || via !== 'constructor' || many) return [];
  const isByType = tokenSpan === type?.().span;
  const {
    texts: [delay, name, inject],
    edits,
  } = spell(program, span.file, [exported('delay'), portableClass(target), ...(isByType ? [exported('inject')] : [])]);
  const text = `${delay}(() => ${name})`;
  const changed = isByType
    ? program.editing.addDecorator(span, `@${inject}(${text})`)
    : [{ span: program.rangeOf(tokenSpan), text }];
  return changed ? [{ title: `Inject ${target.name} with delay()`, edits: [...edits, ...changed] }] : [];
}

function exported(name: string): Portable {
  return { root: { name, package: TSYRINGE }, members: '' };
}
