import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaCode } from '../../../languages/jvm/program';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { isNeverRun, isTest } from '../../shared/jvm/tests';
import { ANDROID, STARTS } from '../libraries';
import { isPreview } from './entry-points';
import type { Reader } from './reader';
import { manifestOf } from './manifest-files';
import { callersIn, helpersAmong, usersAmong } from './users';

/** Runs the code that uses an entry point's containers without being called by it: all in sight, or the rest of a test's class. */
export function* runOtherUsers(reader: Reader, entryPoint: JavaCode): Generator<undefined> {
  const { java, view } = reader;
  const { owner } = entryPoint;
  if (view.test) {
    if (!isTest(entryPoint))
      yield* runUsers(
        reader,
        owner.lineage.filter(({ isInWorkspace }) => isInWorkspace),
        entryPoint,
      );
    return;
  }
  const classes = java.classesIn(reader.files());
  const isListed = manifestOf(java, view);
  const isApplication = (one: JavaClass): boolean => one.isSubclassOf(ANDROID.application);
  // The screens run with the Application that the manifest names.
  const listed = classes.filter((one) => isApplication(one) && isListed(one));
  if (isApplication(owner) && listed.length > 0 && !listed.some((one) => one.isSubclassOf(owner))) return;
  yield* runUsers(reader, classes, entryPoint);
  for (const component of classes.filter(isListed)) {
    const onCreate = component.methods.find(({ name }) => name === 'onCreate');
    if (onCreate && !reader.entered.has(onCreate)) reader.runLater(onCreate, 'certain');
  }
}

export function* runUsers(reader: Reader, classes: readonly JavaClass[], entryPoint?: JavaCode): Generator<undefined> {
  const { java, view } = reader;
  const isOfAnother = (code: JavaCode): boolean =>
    isMainMethod(code) ||
    isPreview(code) ||
    java.index.has(code, { calls: STARTS }) ||
    isNeverRun(java, code) ||
    isOtherApplication(code.owner, entryPoint?.owner);
  const users = new Set(usersAmong(java, classes));
  const helpers = helpersAmong(java.classesIn(reader.files()));
  for (const code of users) {
    if (code === entryPoint || (code.kind === 'method' && reader.entered.has(code)) || isOfAnother(code)) continue;
    // Only its callers know what a generic function asks for.
    if (code.kind === 'method' && code.typeParameters.length > 0 && code.has('inline')) {
      for (const caller of callersIn(java, code))
        if (view.visible.has(caller.owner.sourceSet) && caller.owner.sourceSet.test === view.test) users.add(caller);
    } else {
      reader.runUser(code, helpers);
    }
    yield;
  }
}

/** An Android process has one `Application`. */
function isOtherApplication(owner: JavaClass, starter: JavaClass | undefined): boolean {
  return [owner, starter].every((one) => one?.isSubclassOf(ANDROID.application)) && !starter?.isSubclassOf(owner);
}
