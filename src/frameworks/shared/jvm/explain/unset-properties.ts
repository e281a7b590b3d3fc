import type { Advice } from '../../../../graph/wiring';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { Fix, Note } from '../../../../model/finding';
import { nearNames } from '../../../../model/near-names';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { SourceSet } from '../../../../workspace/types';
import { findResources } from '../resources';
import type { Property } from '../properties/property-source';

/** `annotation` asks for the property, by a placeholder unless `isPlaceholder` is false. */
export function explainUnsetProperty(
  program: JavaProgram,
  sourceSet: SourceSet,
  properties: readonly Property[],
  consumer: string,
  name: string,
  annotation: Span,
  isPlaceholder = true,
): Advice {
  const near = propertiesNear(properties, name);
  const dollar = program.editing.isKotlin(annotation.file) ? '\\$' : '$';
  const withDefault = isPlaceholder ? `write ${dollar}{${name}:default}` : 'give it a defaultValue';
  const written = (one: string): string => (isPlaceholder ? `\${${one}}` : `"${one}"`);
  return {
    message: `${consumer} needs the property ${name}, but no configuration file sets it, and it has no default.`,
    notes: [
      ...notesOnProperties(near),
      { text: `Set it in a file, or as ${variableOf(name)} in the environment, or ${withDefault}.` },
    ],
    fixes: () => [
      ...near.flatMap((other) => respell(program, annotation, written(name), name, other.name)),
      ...addProperty(program, sourceSet, name),
    ],
  };
}

export function propertiesNear(properties: readonly Property[], name: string): Property[] {
  const names = properties.map((one) => one.name);
  // Wrong indentation in YAML adds or drops a leading part.
  const shifted = names.filter(
    (other) => other.endsWith(`.${name}`) || (other.includes('.') && name.endsWith(`.${other}`)),
  );
  return [...new Set([...nearNames(name, names), ...shifted])]
    .slice(0, 3)
    .flatMap((near) => properties.find((one) => one.name === near) ?? []);
}

export function notesOnProperties(near: readonly Property[]): Note[] {
  return near.map(({ name, span }) => ({ text: `${name} is set here.`, span }));
}

function variableOf(name: string): string {
  return name.replaceAll('-', '').replace(/\W+/g, '_').toUpperCase();
}

function respell(program: JavaProgram, annotation: Span, written: string, old: string, name: string): Fix[] {
  const range = program.rangeOf(annotation);
  const at = program.workspace.text(range.file)?.slice(range.start, range.end).indexOf(written) ?? -1;
  const start = range.start + at + written.lastIndexOf(old);
  const edits = [{ span: { ...range, start, end: start + old.length }, text: name }];
  return at < 0 ? [] : [{ title: `Refer to ${name}`, edits }];
}

/** At the top, which is in the document that every profile reads. YAML takes a key with dots too. */
export function addProperty(program: JavaProgram, sourceSet: SourceSet, name: string, value = ''): Fix[] {
  const [file] = ['properties', 'yml', 'yaml'].flatMap((extension) =>
    findResources(program, `classpath:application.${extension}`, sourceSet),
  );
  if (file === undefined) return [];
  const line = `${name}${file.endsWith('.properties') ? `=${value}` : `: '${value.replaceAll("'", "''")}'`}${program.workspace.text(file)?.includes('\r\n') ? '\r\n' : '\n'}`;
  const span = { file, start: 0, end: 0, inText: true } as const;
  return [{ title: `Add ${name} to ${nameOf(file)}`, edits: [{ span, text: line }], isPlaceholder: value === '' }];
}
