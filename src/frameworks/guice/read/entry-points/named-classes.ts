import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { MENTIONS_CLASS } from '../../../../languages/jvm/syntax/java/class-mentions';
import { append, cached, groupBy, NONE } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { Workspace } from '../../../../workspace/types';
import { type Element, type Use, allElements } from '../../model';
import { keyOf } from '../../keys';
import { LIBRARIES } from '../../libraries';
import type { FoundInjector } from '../analysis';
import { BINDS } from './catalogue';

const ASKS_FOR_VARIABLE_CLASS =
  /[iI]njector(\(\))?\s*\.getInstance\(\s*(\([^()]*\)\s*)?([a-z]\w*\s*\)|Class\.forName\(|[\w.()]+\.loadClass\()/;
const HAS_INJECT = /@([\w.]+\.)?Inject\b/;
const SETTINGS = ['.xml', '.properties', '.yaml', '.yml', '.conf'];
const SPRING_XML = /<beans\b/;
const CLASS_IN_SETTINGS = /(?<=[a-z]\.|=")[A-Z][a-z]\w*/g;

/** Simple class names, each with a place. */
type Mentions = ReadonlyMap<string, Span>;

interface Scan {
  readonly text: string;
  readonly mentions: Mentions;
}

/** The settings files as the last analysis found them. */
const scanned = new WeakMap<Workspace, ReadonlyMap<string, Scan>>();

/**
 * A program that asks its injector for computed classes may build any class that its code or settings name. Which modules go with
 * such a class is not known, so it is checked against all of them. `checked` holds the classes that some injector has already.
 */
export function* namedClassInjectors(
  program: JavaProgram,
  injectors: readonly FoundInjector[],
  checked: ReadonlySet<JavaClass>,
): Iterable<FoundInjector> {
  const askers = program.filesMentioning(ASKS_FOR_VARIABLE_CLASS).filter(({ sourceSet }) => !sourceSet.test);
  const hosts = injectors
    .filter(
      ({ role, sourceSet }) => role === 'application' && askers.some((file) => sourceSet.visible.has(file.sourceSet)),
    )
    .sort((a, b) => b.sourceSet.visible.size - a.sourceSet.visible.size);
  if (hosts.length === 0) return;

  const usesByHost = new Map<FoundInjector, Use[]>();
  for (const [declaration, span] of namedClasses(program)) {
    const host = hosts.find(({ sourceSet }) => sourceSet.visible.has(declaration.sourceSet));
    if (!host || checked.has(declaration) || isMadeByModule(declaration, host) || !isInjectable(declaration, host))
      continue;
    append(usesByHost, host, {
      kind: 'lookup',
      key: keyOf(declaration.rawType),
      builds: true,
      span,
      demand: 'possible',
      caller: nameOf(span.file),
    });
  }
  for (const [host, uses] of usesByHost) {
    const { span, elements } = host.record;
    const open: Element = {
      kind: 'gap',
      bindingGap: { kind: 'modules', gap: { reason: 'the class is chosen at run time', span } },
      span,
      when: [],
    };
    yield {
      ...host,
      id: `${host.id} by name`,
      name: `Classes that ${host.name} may load`,
      role: 'library',
      record: {
        span,
        stage: 'TOOL',
        demand: 'possible',
        elements: [open, ...allElements(elements).filter(({ kind }) => kind === 'gap')],
        uses,
      },
    };
  }
}

/** The production classes with `@Inject` that another file names, each with the first such place. */
function namedClasses(program: JavaProgram): Map<JavaClass, Span> {
  const assisted = new Set(program.filesMentioningAll(HAS_INJECT, '@Assisted'));
  const candidates = program.filesMentioning(HAS_INJECT).filter((file) => !file.sourceSet.test && !assisted.has(file));
  const byName = groupBy(candidates, ({ path }) => nameOf(path).slice(0, -'.java'.length));
  const places = new Map<JavaClass, Span>();
  for (const [file, mentions] of mentionsByFile(program)) {
    for (const [name, span] of mentions) {
      for (const other of byName.get(name) ?? NONE) {
        const declaration = other.path === file ? undefined : other.classNamed(name);
        if (declaration) cached(places, declaration, () => span);
      }
    }
  }
  return places;
}

function* mentionsByFile(program: JavaProgram): Iterable<[file: string, mentions: Mentions]> {
  const { workspace } = program;
  const earlier = scanned.get(workspace);
  const scans = new Map<string, Scan>();
  for (const file of SETTINGS.flatMap((suffix) => workspace.files(suffix))) {
    const text =
      LIBRARIES.toolSettings.test(nameOf(file)) || workspace.sourceSetOf(file).test ? undefined : workspace.text(file);
    const known = earlier?.get(file);
    if (text) scans.set(file, known?.text === text ? known : { text, mentions: mentionsInSettings(file, text) });
  }
  scanned.set(workspace, scans);
  for (const [file, { mentions }] of scans) yield [file, mentions];
  for (const file of program.filesMentioning(MENTIONS_CLASS))
    if (!file.sourceSet.test) yield [file.path, file.classesAsData()];
}

function mentionsInSettings(file: string, text: string): Mentions {
  const mentions = new Map<string, Span>();
  for (const { 0: name, index } of SPRING_XML.test(text) ? [] : text.matchAll(CLASS_IN_SETTINGS))
    cached(mentions, name, () => ({ file, start: index, end: index + name.length }));
  return mentions;
}

/** Then its `@Inject` may never be used. */
function isMadeByModule({ program, name, rawType }: JavaClass, { analysis: { catalogue } }: FoundInjector): boolean {
  return (
    program.filesMentioningAll(BINDS, name, `new ${name}(`).some(({ sourceSet }) => !sourceSet.test) ||
    catalogue.bindingsOf(keyOf(rawType)).length > 0
  );
}

function isInjectable(declaration: JavaClass, { analysis: { inspector } }: FoundInjector): boolean {
  const constructor = inspector.constructorOf(declaration);
  if (typeof constructor === 'string') return false;
  const { dependencies, problems } = inspector.construction(declaration.rawType, constructor);
  return dependencies.length > 0 && problems.length === 0;
}
