import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import { decapitalize } from '../../shared/jvm/jsr330';
import type { Candidate, Point } from '../model';

/** The name by which `@Named` finds a bean. */
export function nameOfCandidate({ qualifiers, definition }: Candidate): string {
  return qualifiers.find(({ kind }) => kind === 'named')?.id ?? decapitalize(classOf(definition.type)?.name ?? '');
}

export function askByName({ editing }: JavaProgram, { variable, qualifiers }: Point, name: string): Fix[] {
  if (!variable || qualifiers.length > 1) return [];
  return editing
    .setQualifier(variable, qualifiers[0]?.annotation, code.named('jakarta.inject.Named', name))
    .fix(`Ask for @Named("${name}")`);
}
