import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Fix, Note } from '../../../model/finding';
import { ASSISTED } from '../keys';
import type { Problem } from '../read/inspector';

/** How an `@AssistedInject` constructor differs from a factory method. */
export interface Mismatch {
  readonly constructor: JavaMethod;
  /** Its parameters that lack `@Assisted`, each with the method's that it would then take. */
  readonly unmarked: ReadonlyMap<JavaParameter, JavaParameter>;
  /** Its `@Assisted` parameters that the method does not pass. */
  readonly unserved: readonly JavaParameter[];
  /** The method's parameters for which it has no place. */
  readonly untaken: readonly JavaParameter[];
}

/** Speaks of the constructor that comes closest. */
export function explainMismatch(program: JavaProgram, method: JavaMethod, mismatches: readonly Mismatch[]): Problem {
  const distance = ({ unserved, untaken }: Mismatch): number => unserved.length + untaken.length;
  const closest = mismatches.toSorted(
    (a, b) => distance(a) - distance(b) || a.unmarked.size - b.unmarked.size,
  )[0] as Mismatch;
  const { constructor, unmarked, unserved, untaken } = closest;
  const causes: Note[] = [
    ...[...unmarked.keys()].map(({ name, span }) => ({
      text: `the constructor's parameter ${name} lacks @Assisted`,
      span,
    })),
    ...unserved.map(({ name, span }) => ({
      text: `${method.name} passes nothing for the @Assisted parameter ${name}`,
      span,
    })),
    ...untaken.map(({ name, span }) => ({ text: `the constructor has no @Assisted parameter for ${name}`, span })),
  ];
  const subject = `No @AssistedInject constructor of ${constructor.owner.name} matches ${method.owner.name}.${method.name}`;
  return {
    code: 'invalid-injection',
    span: method.nameSpan,
    message: `${subject}: ${causes.map(({ text }) => text).join(', and ')}.`,
    notes: [
      {
        text: "A constructor's @Assisted parameters must be exactly the method's, by type and by the annotation's value.",
        span: causes[0]?.span,
      },
    ],
    fixes: distance(closest) === 0 ? () => markAssisted(program, closest) : undefined,
  };
}

function markAssisted({ editing }: JavaProgram, { unmarked }: Mismatch): Fix[] {
  const marked = [...unmarked].reduce((edited, [parameter, argument]) => {
    const value = argument.annotation(ASSISTED)?.string();
    return edited.addAnnotation(parameter.nameSpan, value ? code.named(ASSISTED, value) : code.annotation(ASSISTED));
  }, editing);
  return marked.fix(`Add @Assisted to ${[...unmarked.keys()].map(({ name }) => name).join(' and ')}`);
}
