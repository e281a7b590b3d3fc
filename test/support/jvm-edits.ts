import type { Editing } from '../../src/languages/jvm/editing';
import type { JavaProgram } from '../../src/languages/jvm/program';
import type { Span } from '../../src/model/span';
import { applyEdits } from './apply-edits';
import { openJava } from './java';

export type Change = (editing: Editing, span: Span, program: JavaProgram) => Editing;

/** The text of a file after a change, which is given the span between « and ». Undefined if the change is declined. */
export async function editedFile(file: string, marked: string, change: Change, others: Record<string, string> = {}) {
  const files = { ...others, [file]: marked.replace(/[«»]/g, '') };
  const program = await openJava(files);
  const span: Span = { file, start: marked.indexOf('«'), end: marked.indexOf('»') - 1, inText: true };
  const [fix] = change(program.editing, span, program).fix('');
  return fix && applyEdits(files, fix.edits)[file];
}

/** The parameter or else the field whose name is at the span. */
export function variableAt(program: JavaProgram, { file, start }: Span) {
  return program
    .fileAt(file)
    .allClasses()
    .flatMap((one) =>
      [one.constructors, one.methods].flatMap((all) => [...all.flatMap(({ parameters }) => parameters), ...one.fields]),
    )
    .find(({ nameSpan }) => program.rangeOf(nameSpan).start === start)!;
}
