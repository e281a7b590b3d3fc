import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Gap } from '../../../model/wiring';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { LIBRARIES } from '../libraries';
import { definitionsIn } from '../read/definitions';
import { stereotypesOf, unreadAmong } from '../read/stereotypes';
import type { Context } from './context';

/** Annotations by which Micronaut makes a bean of a class that they name. */
const NAMES_A_BEAN = ['Adapter', 'Introduction', 'Import'];
/** A file that is not read can define a bean only if it has one of these. */
const DEFINING_WORDS = ['micronaut', 'inject'];

/** Why there may be beans of a class besides those that were read. */
export function doubtAbout(context: Context, wanted: JavaClass): Gap | undefined {
  const { program, classPath, launch } = context;
  const { name } = wanted;
  const namesIt = (file: string): boolean => program.index.fileHas(program.fileAt(file), { names: name });
  const uninferred = classPath.uninferred.find(
    ({ span }) =>
      !wanted.isInWorkspace ||
      relativesOf(context, wanted).some((one) => program.index.fileHas(program.fileAt(span.file), { names: one.name })),
  );
  const [handing] = visibleFilesWhere(program, launch.sourceSet, { annotation: NAMES_A_BEAN }).filter(
    ({ path }) => namesIt(path) && program.index.fileHas(program.fileAt(path), { classLiteral: name }),
  );
  return (
    (wanted.isInWorkspace ? doubtAboutOwn(context, wanted) : doubtAboutForeign(context, wanted)) ??
    (uninferred && {
      reason: `the type of ${uninferred.name} is not written, and could not be worked out`,
      span: uninferred.span,
    }) ??
    classPath.gaps.find(({ span }) => span && namesIt(span.file)) ??
    (handing && {
      reason: `an annotation may make a bean of ${name}`,
      span: { file: handing.path, start: 0, end: 0 },
    }) ??
    program.index.unreadCodeNaming(name, launch.sourceSet, DEFINING_WORDS)
  );
}

/** The class and its subclasses on the class path. */
export function relativesOf({ program, launch }: Context, wanted: JavaClass): JavaClass[] {
  return [wanted, ...program.subclassesOf(wanted)].filter(
    ({ isInWorkspace, sourceSet }) => isInWorkspace && launch.sourceSet.visible.has(sourceSet),
  );
}

function doubtAboutOwn(context: Context, wanted: JavaClass): Gap | undefined {
  const { visible } = context.launch.sourceSet;
  if (!visible.has(wanted.sourceSet))
    return { reason: `the build was not seen to put ${wanted.name} on the class path`, span: wanted.nameSpan };
  for (const one of relativesOf(context, wanted).filter((relative) => definitionsIn(relative).length === 0)) {
    const unread = unreadAmong([one, ...one.methods.filter(({ isAbstract }) => isAbstract)].flatMap(stereotypesOf));
    if (unread) return { reason: `@${unread.name} may make a bean of ${one.name}`, span: unread.span };
  }
  return undefined;
}

function doubtAboutForeign({ launch }: Context, { qualifiedName, name }: JavaClass): Gap | undefined {
  if (LIBRARIES.valueTypes.test(qualifiedName)) return undefined;
  if (!LIBRARIES.unsuppliedTypes.test(qualifiedName)) return { reason: `a library may define a bean of ${name}` };
  const other = launch.sourceSet.libraries.find(
    (library) => !library.name.startsWith('io.micronaut') && !LIBRARIES.passiveArtifacts.test(library.name),
  );
  return other && { reason: `${other.name} may define a bean of ${name}` };
}
