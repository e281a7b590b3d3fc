import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { SyntaxProblem } from '../../../languages/markup/problems';
import {
  type XmlElement,
  type XmlText,
  attributeOf,
  childrenAt,
  descendantsOf,
  parseXml,
} from '../../../languages/markup/xml';
import { wholeWord } from '../../../model/patterns';
import type { Span } from '../../../model/span';
import type { MalformedFile } from '../model';

const CLASS_URI = /^(?:bundleclass:\/\/|platform:\/plugin\/)[^/]+\/([\w.$]+)$/;
const CLASS_NAME = /^(?:[\w$]+\.)+\p{Lu}[\w$]*$/u;
const CONTEXT_KEY = 'service.context.key';
const COMPONENT = 'org.osgi.service.component.annotations.Component';

/** A key that a file declares. */
export interface Declared {
  readonly name: string;
  readonly span: Span;
  readonly implementation?: JavaClass;
}

export interface Descriptors {
  /** The first application model, or else the first file that contributes a class. */
  readonly home?: string;
  /** The parts, handlers, add-ons, processors and life-cycle classes that the workbench makes. */
  readonly contributions: readonly JavaClass[];
  /** Context variables and properties, command parameters, and OSGi services. */
  readonly declared: readonly Declared[];
  /** The classes that extensions of other points than the platform's name, which code may put in a context. */
  readonly mentioned: readonly Declared[];
  /** Of the files that could be read only in part. */
  readonly problems: readonly SyntaxProblem[];
}

/** Reads application models, plugin.xml and declarative services. */
export function readDescriptors(java: JavaProgram): Descriptors {
  const { workspace } = java;
  const problems: SyntaxProblem[] = [];
  const elementsOf = (files: readonly string[]): XmlElement[] =>
    files
      .filter((file) => !workspace.sourceSetOf(file).test)
      .flatMap((file) => {
        const text = workspace.text(file);
        const { root, problem } = text === undefined ? {} : parseXml(file, text);
        if (problem) problems.push(problem);
        return descendantsOf(root);
      });
  const model = elementsOf(workspace.files('.e4xmi'));
  const plugins = elementsOf([...workspace.files('/plugin.xml'), ...workspace.files('/fragment.xml')]);
  const components = elementsOf(workspace.files('.xml').filter((file) => /(^|\/)OSGI-INF\//.test(file))).filter(
    ({ name }) => name === 'component',
  );

  const contributed = [...model, ...plugins].flatMap((element) =>
    element.attributes.flatMap((attribute) => {
      const isMade = attribute.name === 'class' && (element.name === 'processor' || element.name === 'e4view');
      const name = isMade ? attribute.value : CLASS_URI.exec(attribute.value)?.[1];
      return name
        ? classesIn(java, { ...attribute, value: name }).map((declaration) => ({
            declaration,
            file: element.span.file,
          }))
        : [];
    }),
  );
  return {
    problems,
    home: model.find(({ name, parent }) => name === 'Application' && !parent)?.span.file ?? contributed[0]?.file,
    contributions: contributed.map(({ declaration }) => declaration),
    declared: [
      ...model.flatMap(modelKeys),
      ...components.flatMap((component) => componentKeys(java, component)),
      ...annotatedComponents(java),
    ],
    mentioned: plugins
      .filter(
        (element) => element.name === 'extension' && !attributeOf(element, 'point')?.value.startsWith('org.eclipse.'),
      )
      .flatMap((extension) => descendantsOf(extension).flatMap((element) => mentionsIn(java, element))),
  };
}

/** A descriptor can declare only keys that it spells out. */
export function malformedFile({ workspace }: JavaProgram, { span }: SyntaxProblem): MalformedFile {
  return { span, mayDeclare: (key) => wholeWord(key).test(workspace.text(span.file) ?? '') };
}

function classesIn(java: JavaProgram, text: XmlText | undefined): JavaClass[] {
  const found =
    text && CLASS_NAME.test(text.value)
      ? java.classNamed(text.value, java.workspace.sourceSetOf(text.span.file))
      : undefined;
  return found?.isInWorkspace ? [found] : [];
}

function modelKeys(element: XmlElement): Declared[] {
  const text =
    element.name === 'variables'
      ? element.text
      : element.name === 'properties'
        ? attributeOf(element, 'key')
        : element.name === 'parameters' && element.parent?.name === 'commands'
          ? attributeOf(element, 'elementId')
          : undefined;
  return text ? [{ name: text.value, span: text.span }] : [];
}

function componentKeys(java: JavaProgram, component: XmlElement): Declared[] {
  const [implementation] = childrenAt(component, 'implementation').flatMap((element) =>
    classesIn(java, attributeOf(element, 'class')),
  );
  const computed = childrenAt(component, 'property').filter(
    (property) => attributeOf(property, 'name')?.value === CONTEXT_KEY,
  );
  const keys =
    computed.length > 0
      ? computed.map((property) => attributeOf(property, 'value') ?? property.text)
      : childrenAt(component, 'service', 'provide').flatMap((provide) => attributeOf(provide, 'interface') ?? []);
  return keys.map(({ value, span }) => ({ name: value, span, implementation }));
}

function annotatedComponents(java: JavaProgram): Declared[] {
  return java.classesIn(java.index.filesUsing('org.osgi.service.component.annotations')).flatMap((implementation) => {
    const component = implementation.sourceSet.test ? undefined : implementation.annotation(COMPONENT);
    if (!component) return [];
    const computed = component
      .strings('property')
      .filter((text) => text.startsWith(CONTEXT_KEY))
      .map((text) => text.slice(text.indexOf('=') + 1));
    const services = component.isWritten('service')
      ? component.classes('service')
      : implementation.interfaces.map(({ declaration }) => declaration);
    return (computed.length > 0 ? computed : services.map(({ binaryName }) => binaryName)).map((name) => ({
      name,
      span: component.span,
      implementation,
    }));
  });
}

/**
 * A class is taken to be served by the subclass that its own element, or the one around it, names. That subclass is itself a key only
 * where no supertype is named for it.
 */
function mentionsIn(java: JavaProgram, element: XmlElement): Declared[] {
  const namedBy = (...elements: (XmlElement | undefined)[]): JavaClass[] =>
    elements.flatMap((one) => one?.attributes ?? []).flatMap((attribute) => classesIn(java, attribute));
  return element.attributes.flatMap((attribute) =>
    classesIn(java, attribute).flatMap((named) => {
      if (namedBy(element, ...element.children).some((other) => other !== named && named.isSubclassOf(other)))
        return [];
      const implementation = namedBy(element, element.parent).findLast(
        (one) => !one.isAbstract && one.isSubclassOf(named),
      );
      return implementation ? [{ name: named.binaryName, span: attribute.span, implementation }] : [];
    }),
  );
}
