import type { Advice } from '../../../graph/wiring';
import type { Fix } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import type { Span } from '../../../model/span';
import { nameOf as fileNameOf } from '../../../workspace/paths';
import type { Bean, Point } from '../model';
import type { Property } from '../read/environment/property-source';
import type { Context } from '../read/loading/context';
import { findResources } from '../read/loading/resources';
import { fix, makeOptional } from './fixes';

export function explainUnsetValue(context: Context, consumer: Bean, name: string, span: Span): Advice {
  const near = propertiesNear(context, name);
  const dollar = context.program.editing.isKotlin(span.file) ? '\\$' : '$';
  return {
    message: `${consumer.name} needs the property ${name}, but no configuration file sets it, and it has no default.`,
    notes: [
      ...notesOn(near),
      { text: `Set it in a file, or as ${variableOf(name)} in the environment, or write ${dollar}{${name}:default}.` },
    ],
    fixes: () => [...near.flatMap((other) => respell(context, span, name, other.name)), ...addProperty(context, name)],
  };
}

/** `wanted` has the properties that each bean waits for. */
export function explainUnsetSwitch(
  context: Context,
  point: Point,
  consumer: Bean,
  beans: readonly Bean[],
  wanted: readonly string[][],
): Advice {
  const names = [...new Set(wanted.toSorted((a, b) => a.length - b.length).flat())].sort(
    (a, b) => Number(a.includes('jndi')) - Number(b.includes('jndi')),
  );
  const ruledOut = new Set(
    beans.flatMap(({ conditions }) => conditions).flatMap(({ id }) => context.truths.ruledOut.get(id) ?? []),
  );
  const excluded = beans.some(({ kind }) => kind === 'library') ? [...(context.excludedAutoConfigurations ?? [])] : [];
  return {
    message: `${consumer.name} needs ${point.key.label}, which is defined only if ${names.join(' or ')} is set, but no configuration file sets ${names.length > 1 ? 'them' : 'it'}.`,
    notes: [
      ...[...ruledOut].map((label) => ({ text: `It would also be defined under ${label}, which does not hold here.` })),
      ...excluded.map((name) => ({
        text: `${name.replace(/.*\./, '')} is excluded, with all that builds on its beans.`,
      })),
      ...beans.filter(({ span }) => span).map(({ name, span }) => ({ text: `${name} depends on the property.`, span })),
      ...notesOn(names.flatMap((name) => propertiesNear(context, name))),
    ],
    fixes: () => [
      // An empty JNDI name would be looked up.
      ...names
        .filter((name) => !name.includes('jndi'))
        .slice(0, 1)
        .flatMap((name) => addProperty(context, name)),
      ...makeOptional(context.program, point),
    ],
  };
}

function propertiesNear({ environment: { properties } }: Context, name: string): Property[] {
  const names = properties.map((one) => one.name);
  // Wrong indentation in YAML adds or drops a leading part.
  const shifted = names.filter(
    (other) => other.endsWith(`.${name}`) || (other.includes('.') && name.endsWith(`.${other}`)),
  );
  return [...new Set([...nearNames(name, names), ...shifted])]
    .slice(0, 3)
    .flatMap((near) => properties.find((one) => one.name === near) ?? []);
}

function notesOn(near: readonly Property[]): NonNullable<Advice['notes']> {
  return near.map(({ name, span }) => ({ text: `${name} is set here.`, span }));
}

function variableOf(name: string): string {
  return name.replaceAll('-', '').replace(/\W+/g, '_').toUpperCase();
}

function respell({ program }: Context, annotation: Span, old: string, name: string): Fix[] {
  const range = program.rangeOf(annotation);
  const at = program.workspace.text(range.file)?.slice(range.start, range.end).indexOf(`\${${old}}`) ?? -1;
  const start = range.start + at + 2;
  return fix(
    `Refer to ${name}`,
    at < 0 ? undefined : [{ span: { ...range, start, end: start + old.length }, text: name }],
  );
}

/** At the top, which is in the document that every profile reads. YAML takes a key with dots too. */
function addProperty({ program, launch }: Context, name: string): Fix[] {
  const [file] = ['properties', 'yml', 'yaml'].flatMap((extension) =>
    findResources(program, `classpath:application.${extension}`, launch.sourceSet),
  );
  if (file === undefined) return [];
  const line = `${name}${file.endsWith('.properties') ? '=' : ": ''"}${program.workspace.text(file)?.includes('\r\n') ? '\r\n' : '\n'}`;
  const span = { file, start: 0, end: 0, inText: true } as const;
  return [{ title: `Add ${name} to ${fileNameOf(file)}`, edits: [{ span, text: line }], isPlaceholder: true }];
}
