import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';

/** Names a workspace class outside bodies, as plain data. */
export interface ClassRef {
  readonly file: string;
  readonly id: string;
}

export interface CodeRef {
  readonly owner: ClassRef;
  readonly member: string;
  /** Its place among the class's members of that name. */
  readonly overload: number;
}

export function refToClass({ id, span }: JavaClass): ClassRef {
  return { file: span.file, id };
}

export function refToCode(code: JavaCode): CodeRef {
  const member = memberName(code);
  return { owner: refToClass(code.owner), member, overload: namesakes(code.owner, member).indexOf(code) };
}

export function idOfCodeRef({ owner, member, overload }: CodeRef): string {
  return `${owner.id} ${member} ${overload}`;
}

export function classAt(java: JavaProgram, { file, id }: ClassRef): JavaClass | undefined {
  return java.classesIn([java.fileAt(file)]).find((one) => one.id === id);
}

export function codeAt(java: JavaProgram, { owner, member, overload }: CodeRef): JavaCode | undefined {
  const declaration = classAt(java, owner);
  return declaration && namesakes(declaration, member)[overload];
}

/** For a ref that the same revision has made, so that its class is there. */
export function requireClass(java: JavaProgram, ref: ClassRef): JavaClass {
  const found = classAt(java, ref);
  if (!found) throw new Error(`there is no class ${ref.id}`);
  return found;
}

export function requireCode(java: JavaProgram, ref: CodeRef): JavaCode {
  const found = codeAt(java, ref);
  if (!found) throw new Error(`${ref.owner.id} has no member ${ref.member}`);
  return found;
}

function memberName(code: JavaCode): string {
  return code.kind === 'initializer' ? '' : code.name;
}

function namesakes(owner: JavaClass, member: string): JavaCode[] {
  return owner.code.filter((code) => memberName(code) === member);
}
