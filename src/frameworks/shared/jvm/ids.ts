import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';

/** A member of a named class as plain data, for a container's ref. */
export interface CodeId {
  readonly owner: string;
  readonly name: string;
  /** Which of the members of that name. */
  readonly ordinal: number;
}

/** The workspace's class with an `id`, which must be declared outside bodies. */
export function classWithId(program: JavaProgram, id: string): JavaClass {
  const found = program
    .fileAt(id.slice(0, id.lastIndexOf('#')))
    .allClasses()
    .find((declaration) => declaration.id === id);
  if (!found) throw new Error(`there is no class ${id}`);
  return found;
}

export function idOfCode(code: JavaCode): CodeId {
  const name = nameOf(code);
  return { owner: code.owner.id, name, ordinal: namesakes(code.owner, name).indexOf(code) };
}

export function codeWithId(program: JavaProgram, { owner, name, ordinal }: CodeId): JavaCode {
  const found = namesakes(classWithId(program, owner), name)[ordinal];
  if (!found) throw new Error(`${owner} has no member ${name}`);
  return found;
}

function namesakes({ code }: JavaClass, name: string): JavaCode[] {
  return code.filter((member) => nameOf(member) === name);
}

function nameOf(code: JavaCode): string {
  return code.kind === 'initializer' ? '' : code.name;
}
