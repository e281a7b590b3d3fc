import picomatch from 'picomatch';
import type { Value } from '../../../evaluator/values';
import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOfValue, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { lazy } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Definition, KoinModule } from '../model';
import { ANDROID_ANNOTATIONS, ANNOTATIONS } from '../names';
import { JSR_330, MARKS, koinAnnotation, marksOf } from './annotated-definitions';
import { bodyOfAnnotated, bodyOfClass } from './bodies';
import { newModule } from './modules';
import type { Reader } from './reader';

const DEFAULT_CONFIGURATION = 'default';

/** The classes in sight whose files have one of these annotations. */
function classesNear(reader: Reader, annotation: readonly string[]): JavaClass[] {
  const { java, view } = reader;
  const files = java.index.isUsed(ANNOTATIONS, ANDROID_ANNOTATIONS)
    ? java.index.filesUsing(ANNOTATIONS, ANDROID_ANNOTATIONS, ...JSR_330)
    : [];
  return java.classesIn(
    files.filter((file) => view.visible.has(file.sourceSet) && java.index.fileHas(file, { annotation })),
  );
}

export function moduleClassesOf(reader: Reader): JavaClass[] {
  return classesNear(reader, ['Module']).filter((one) => koinAnnotation(one, 'Module'));
}

/** The annotated classes and top-level functions, which only a scan finds. */
function components(reader: Reader): (JavaClass | JavaMethod)[] {
  return classesNear(reader, MARKS)
    .flatMap((owner): readonly (JavaClass | JavaMethod)[] => (owner.has('facade') ? owner.methods : [owner]))
    .filter((element) => marksOf(element));
}

function packageOf(element: JavaClass | JavaMethod): string {
  return ('parameters' in element ? element.owner : element).packageName;
}

function scannerOf(owner: JavaClass): (packageName: string) => boolean {
  const scan = koinAnnotation(owner, 'ComponentScan');
  if (!scan) return () => false;
  const written = stringsIn(scan).filter(Boolean);
  const globs = (written.length > 0 ? written : [owner.packageName]).map((name) => name.replaceAll('.', '/'));
  const matches = picomatch(globs.flatMap((glob) => (glob ? [glob, `${glob}/**`] : '**')));
  return (packageName) => matches(packageName.replaceAll('.', '/') || '_');
}

function stringsIn(annotation: Annotation): string[] {
  return [...annotation.syntax.elements.keys()].flatMap((name) => annotation.strings(name));
}

function classesIn(annotation: Annotation | undefined): JavaClass[] {
  return annotation ? [...annotation.syntax.elements.keys()].flatMap((name) => annotation.classes(name)) : [];
}

function define(reader: Reader, module: KoinModule, element: JavaClass | JavaMethod, isEager = false): void {
  const marks = marksOf(element);
  if (!marks || ('parameters' in element && element.syntax.overloadOf)) return;
  const { kind, scope, qualifier } = marks;
  const span = element.nameSpan;
  const definition: Definition = {
    kind,
    span,
    module,
    scope,
    qualifier,
    body: lazy(() =>
      'parameters' in element ? bodyOfAnnotated(reader, element) : bodyOfClass(reader, element.rawType, span),
    ),
    conditions: ALWAYS,
    isEager: kind === 'single' && (isEager || marks.isEager),
  };
  module.mappings.push(...[undefined, ...marks.bound].map((bound) => ({ definition, bound, qualifier })));
}

/** The module that is generated for a class with `@Module`. */
export function annotatedModule(reader: Reader, named: JavaClass): KoinModule {
  const owner = reader.onPlatform(named);
  const known = reader.generated.get(owner.id);
  if (known) return known;
  const module = newModule(owner.name, owner.nameSpan);
  reader.generated.set(owner.id, module);
  if (!owner.isInWorkspace) {
    module.omissions.push({ reason: `the module ${owner.name} is library code`, isOfLibrary: true });
    return module;
  }
  const annotation = koinAnnotation(owner, 'Module');
  const isEager = annotation?.isWritten('createdAtStart') === true && annotation.boolean('createdAtStart');
  const isScanned = scannerOf(owner);
  const scanned = koinAnnotation(owner, 'ComponentScan')
    ? components(reader).filter((one) => isScanned(packageOf(one)))
    : [];
  for (const element of [...scanned, ...owner.methods]) define(reader, module, element, isEager);
  for (const included of classesIn(annotation))
    module.includes.push({ module: annotatedModule(reader, included), conditions: ALWAYS });
  return module;
}

/** For an object or a literal of a class with `@Module`. */
export function annotatedModuleOf(reader: Reader, value: Value): KoinModule | undefined {
  const owner = classOf(literalOf(value)) ?? classOfValue(value);
  return owner?.isInWorkspace && koinAnnotation(reader.onPlatform(owner), 'Module')
    ? annotatedModule(reader, owner)
    : undefined;
}

/** Holds the definitions that no module scans. */
export function defaultModule(reader: Reader, span: Span): KoinModule {
  const module = newModule('defaultModule', span);
  const scanners = moduleClassesOf(reader).map(scannerOf);
  for (const element of components(reader))
    if (!scanners.some((isScanned) => isScanned(packageOf(element)))) define(reader, module, element);
  return module;
}

/** What `@KoinApplication` loads: the modules of its configurations, and then those that it lists. */
export function modulesOfApplication(reader: Reader, owner: JavaClass): KoinModule[] {
  const labelsOf = (annotation: Annotation | undefined): string[] => {
    const written = annotation ? stringsIn(annotation) : [];
    return annotation && written.length === 0 ? [DEFAULT_CONFIGURATION] : written;
  };
  const annotation = koinAnnotation(owner, 'KoinApplication');
  const wanted = labelsOf(annotation);
  const configured = moduleClassesOf(reader).filter((one) =>
    labelsOf(koinAnnotation(one, 'Configuration')).some((label) => wanted.includes(label)),
  );
  return [...configured, ...classesIn(annotation)].map((one) => annotatedModule(reader, one));
}
