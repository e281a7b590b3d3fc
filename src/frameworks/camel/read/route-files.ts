import picomatch from 'picomatch';
import { query } from '../../../db/query';
import type { Report } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type SyntaxProblem, malformed } from '../../../languages/markup/problems';
import { type XmlElement, type XmlText, parseXml } from '../../../languages/markup/xml';
import { type YamlNode, type YamlScalar, parseYaml } from '../../../languages/markup/yaml';
import { wholeWord } from '../../../model/patterns';
import type { Span } from '../../../model/span';
import type { SourceSet } from '../../../workspace/types';
import { workspaceOf } from '../../../workspace/workspace';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import { routeLabel } from '../explain/labels';
import { type Application, type Bean, type Use, addConsumer, moduleOfFile, namedBean } from '../model';
import { References } from './references';

const ROUTE_TEXT =
  /camel\.apache\.org|<(?:routes?|camel|rests?|routeTemplates?)[\s>]|^- *(?:route|from|rest|beans|route-?[tT]emplate):/m;
const CONSUMER = /^(route|from|rest|routeTemplate|routeConfiguration|onException|onCompletion|intercept\w*)$/;
const STEP_WITH_REFERENCE = /^(process|routeBuilder|customLoadBalancer)$/;
const SENDS = /^(from|to|toD|wireTap|inOut|inOnly|enrich|pollEnrich|poll|endpoint)$/;

/** An element of the XML DSL, or its like in YAML. */
export interface Step {
  readonly name: string;
  readonly options: ReadonlyMap<string, XmlText>;
  readonly text?: XmlText;
  readonly children: readonly Step[];
  readonly span: Span;
}

export function allRouteFiles({ workspace }: JavaProgram): string[] {
  return ['.xml', '.yaml', '.yml']
    .flatMap((suffix) => workspace.filesContaining([suffix], ROUTE_TEXT))
    .filter((file) => !file.endsWith('pom.xml'));
}

const routeFiles = scopedSearch('Camel route files', (java, isInScope) => allRouteFiles(java).filter(isInScope));

const parsed = query('Camel route file', (db, file: string): { steps: Step[]; problem?: SyntaxProblem } => {
  const text = workspaceOf(db).text(file) ?? '';
  if (!file.endsWith('.xml')) {
    const { documents, problem } = parseYaml(file, text);
    return { steps: documents.flatMap(stepsInYaml), problem };
  }
  const { root, problem } = parseXml(file, text);
  return { steps: root ? [stepOfXml(root)] : [], problem };
});

/** The XML and YAML files that hold routes. */
export class RouteFiles {
  /** The files that some application has read. */
  readonly loaded = new Set<string>();

  constructor(
    private readonly java: JavaProgram,
    private readonly notices: Report[],
  ) {}

  of(sourceSets: Iterable<SourceSet>): readonly string[] {
    return routeFiles(this.java, sourceSets);
  }

  stepsOf(file: string): readonly Step[] {
    return this.java.db.get(parsed, file).steps;
  }

  /** Loads the files that Camel's comma-separated Ant patterns match. */
  loadMatching(application: Application, included: string, excluded = ''): void {
    const {
      sourceSet: { visible, project },
    } = application;
    const matches = (patterns: string, file: string): boolean =>
      patterns.split(',').some((written) => {
        const [, scheme, pattern = ''] = /^\s*(?:(\w+)\*?:)?\/?(.*?)(?:\?optional=\w+)?\s*$/.exec(written) ?? [];
        const path =
          scheme === 'file'
            ? file.slice(project.directory.length).replace(/^\//, '')
            : file.replace(/^(.*?\/)?resources\//, '');
        return pattern !== '' && picomatch.isMatch(path, pattern);
      });
    for (const file of this.of(visible)) {
      if (matches(included, file) && !matches(excluded, file)) {
        this.load(application, this.stepsOf(file), file);
      }
    }
  }

  load(application: Application, steps: readonly Step[], file: string): void {
    const { problem } = this.java.db.get(parsed, file);
    this.loaded.add(file);
    const { consumers, registry } = application;
    const before = consumers.length + registry.beans.length;
    const references = new References((name) => this.java.classNamed(name, application.sourceSet));
    const visit = (step: Step, parent: Step | undefined, around: Bean | undefined, isTemplate: boolean): void => {
      const declared = this.declaredBy(step, parent, around !== undefined, application);
      if (declared) registry.beans.push(problem ? { ...declared, assumed: true } : declared);
      const uses = declared && step.name === 'bean' ? [] : usesOf(step, references);
      const isRoute = CONSUMER.test(step.name);
      const consumer =
        around ??
        (isRoute || uses.length > 0
          ? addConsumer(application, titleOf(step), step.span, moduleOfFile(file), isRoute)
          : undefined);
      consumer?.uses.push(
        ...uses.map((use) => (isTemplate || problem ? { ...use, demand: 'possible' as const } : use)),
      );
      for (const child of step.children) visit(child, step, consumer, isTemplate || step.name === 'routeTemplate');
    };
    for (const step of steps) visit(step, undefined, undefined, false);
    // A file that nothing loads, and that shows no route or bean, may be anything that speaks of Camel: a Helm template, say.
    const isRouteFile = application.span !== undefined || consumers.length + registry.beans.length > before;
    if (problem && isRouteFile) this.noteDamage(application, problem);
  }

  /** The file can declare only beans whose names, or whose classes, it spells out. */
  private noteDamage({ registry }: Application, problem: SyntaxProblem): void {
    const { span } = problem;
    const text = this.java.workspace.text(span.file) ?? '';
    const mayServe = ({ beanName, type }: Use): boolean =>
      beanName === undefined
        ? !type?.isInWorkspace ||
          /factory-?method|builder-?class|script/i.test(text) ||
          [type, ...this.java.index.subtypesOf(type)].some(({ name }) => text.includes(name))
        : wholeWord(beanName).test(text);
    this.notices.push(malformed(problem));
    registry.gaps.push({ reason: `${moduleOfFile(span.file).name} is read only in part`, span, mayServe });
  }

  /** Outside a route, `bean` declares one, as does whatever has an id in a `camelContext`. */
  private declaredBy(
    { name, options, span }: Step,
    parent: Step | undefined,
    isInRoute: boolean,
    { sourceSet }: Application,
  ): Bean | undefined {
    const isBean = name === 'templateBean' || name === 'beans' || (name === 'bean' && !isInRoute);
    const id = (isBean ? options.get('name') : undefined) ?? options.get('id');
    if (!id || !(isBean || (parent?.name === 'camelContext' && name !== 'route'))) return undefined;
    const isConstructed = isBean && !options.has('factoryMethod') && !options.has('builderClass');
    const className = (options.get('type') ?? options.get('class'))?.value.match(
      /^(?:#class:)?((?:[\w$]+\.)+[\w$]+)/,
    )?.[1];
    const type = isConstructed && className ? this.java.classNamed(className, sourceSet) : undefined;
    return namedBean(id.value, id.span, type, { kind: type ? 'class' : 'value', module: moduleOfFile(span.file) });
  }
}

function stepOfXml({ name, attributes, text, children, tagSpan }: XmlElement): Step {
  return {
    name,
    text,
    span: tagSpan,
    options: new Map(attributes.map((attribute) => [attribute.name, attribute])),
    children: children.map(stepOfXml),
  };
}

/** Each key is a step. The maps in a list are steps of the list's name, and the scalars of a map are its options too. */
function stepsInYaml(node: YamlNode): Step[] {
  if (node.kind === 'list') return node.items.flatMap(stepsInYaml);
  if (node.kind === 'scalar') return [];
  return node.entries.flatMap(({ key, value }) =>
    (value.kind === 'list' ? value.items : [value]).map((item) => stepOfYaml(key, item)),
  );
}

function stepOfYaml(key: YamlScalar, node: YamlNode): Step {
  const entries = node.kind === 'map' ? node.entries : [];
  // These are steps only in a list of steps; elsewhere they are options.
  const isOption = ({ name, text }: Step): boolean =>
    text !== undefined && key.value !== 'steps' && /^(method|bean|ref|beans)$/.test(name);
  return {
    name: camelCase(key.value),
    span: key.span,
    text: node.kind === 'scalar' ? node : undefined,
    options: new Map(
      entries.flatMap(({ key: name, value }) => (value.kind === 'scalar' ? [[camelCase(name.value), value]] : [])),
    ),
    children: stepsInYaml(node).filter((child) => !isOption(child)),
  };
}

function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function titleOf({ name, options, children }: Step): string {
  const uri = (children.find((child) => child.name === 'from')?.options ?? options).get('uri')?.value;
  return options.get('id')?.value ?? (uri ? routeLabel(uri) : name);
}

function usesOf({ name, options, text, children }: Step, references: References): Use[] {
  const written = text?.value ? text : undefined;
  const uses = [
    ...[...options].flatMap(([option, { value, span }]) => references.inOption(option, value, span)),
    ...(written ? references.inExpression(written.value, written.span) : []),
  ];
  const uri = options.get('uri') ?? options.get('deadLetterUri') ?? (SENDS.test(name) ? written : undefined);
  if (uri) {
    const parameters = children.find((child) => child.name === 'parameters')?.options ?? new Map<string, XmlText>();
    const beanName = uri.value === 'bean' ? parameters.get('beanName') : undefined;
    const found = [
      ...(beanName
        ? [references.byName(beanName.value, beanName.span, { isCall: true })]
        : references.inUri(uri.value, uri.span)),
      ...[...parameters].flatMap(([option, { value, span }]) => references.inUriOption(option, value, span)),
    ];
    const isLate = /^(toD|wireTap|endpoint|interceptFrom|interceptSendToEndpoint)$/.test(name);
    uses.push(...found.map((use) => (isLate ? { ...use, demand: 'possible' as const } : use)));
  }
  const ref = options.get('ref');
  if (ref && STEP_WITH_REFERENCE.test(name))
    uses.push(references.byName(ref.value, ref.span, { isProcessor: name === 'process' }));
  if (ref && /^(policy|transacted)$/.test(name)) uses.push(...references.inOption(name, ref.value, ref.span));
  if (name === 'bean' || name === 'method') {
    const [target, type] = [ref ?? options.get('bean') ?? written, options.get('beanType')];
    const isLate = options.get('cache')?.value === 'false';
    const call = {
      isCall: true,
      demand: isLate ? ('possible' as const) : undefined,
      method: options.get('method')?.value,
    };
    if (target) uses.push(references.byName(target.value, target.span, call));
    else if (type) uses.push(references.byClassName(type.value, type.span, call));
  }
  return uses;
}
