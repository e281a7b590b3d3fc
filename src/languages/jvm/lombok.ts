import { ABOVE_ROOT, childOf, parentOf, upward } from '../../workspace/paths';
import type { Annotation } from './annotations';
import type { JavaClass } from './java-class';
import { type JavaField, JavaMethod } from './members';
import type { AnnotationSyntax, ElementSyntax, ParameterSyntax } from './syntax/declarations';

const ACCESS: Readonly<Record<string, readonly string[]>> = {
  PRIVATE: ['private'],
  PROTECTED: ['protected'],
  PACKAGE: [],
  MODULE: [],
};

/** Lombok copies these from a field without being told to. */
const ALWAYS_COPIED = /^(Nullable|NonNull|Nonnull|NotNull|CheckForNull)$/;

export function lombokConstructors(owner: JavaClass): JavaMethod[] {
  if (owner.annotations.length === 0) return [];
  const find = (name: string): Annotation | undefined => owner.annotation(`lombok.${name}`);
  const makesFinal = Boolean(find('Value')) || find('experimental.FieldDefaults')?.boolean('makeFinal') === true;
  const isFinal = (field: JavaField): boolean =>
    field.isFinal || (makesFinal && !field.annotation('lombok.experimental.NonFinal'));
  const all = (): JavaField[] =>
    owner.fields.filter(
      (field) =>
        !field.isStatic && !(isFinal(field) && field.syntax.initializer && !field.annotation('lombok.Builder.Default')),
    );
  const required = (): JavaField[] =>
    all().filter((field) => !field.syntax.initializer && (isFinal(field) || field.annotation('lombok.NonNull')));
  const write = (name: string, fields: () => JavaField[]): JavaMethod[] => {
    const annotation = find(name);
    return annotation ? [generate(owner, annotation, fields())] : [];
  };

  const asked = [
    ...write('NoArgsConstructor', () => []),
    ...write('RequiredArgsConstructor', required),
    ...write('AllArgsConstructor', all),
  ];
  if (asked.length > 0 || owner.syntax?.constructors.length) return asked;
  return [...write('Builder', all), ...write('Value', all), ...write('Data', required)].slice(0, 1);
}

/** Only the setters that carry annotations, as no other is injected. */
export function lombokSetters(owner: JavaClass): JavaMethod[] {
  return owner.fields.flatMap((field) => {
    const setter =
      field.annotation('lombok.Setter') ??
      (field.isFinal || field.isStatic ? undefined : owner.annotation('lombok.Setter'));
    const annotations = setter ? passedAnnotations(setter, 'onMethod') : [];
    if (!setter || annotations.length === 0) return [];
    const parameter = parameterOf(field);
    return [
      new JavaMethod(
        {
          name: `set${field.name.charAt(0).toUpperCase()}${field.name.slice(1)}`,
          span: field.span,
          nameSpan: field.nameSpan,
          modifiers: ['public'],
          annotations,
          typeParameters: [],
          returnType: { kind: 'named', name: 'void', args: [], span: field.nameSpan },
          parameters: [
            { ...parameter, annotations: [...parameter.annotations, ...passedAnnotations(setter, 'onParam')] },
          ],
        },
        owner,
        false,
        'lombok',
      ),
    ];
  });
}

function generate(owner: JavaClass, annotation: Annotation, fields: readonly JavaField[]): JavaMethod {
  const isHidden = annotation.isWritten('staticName') || annotation.isWritten('staticConstructor');
  const access =
    annotation.name === 'Builder' ? 'PACKAGE' : annotation.isWritten('access') && annotation.constantName('access');
  return new JavaMethod(
    {
      name: owner.name,
      span: annotation.span,
      nameSpan: annotation.span,
      typeParameters: [],
      parameters: fields.map(parameterOf),
      modifiers: ACCESS[isHidden ? 'PRIVATE' : access || ''] ?? ['public'],
      annotations: passedAnnotations(annotation, 'onConstructor'),
    },
    owner,
    true,
    'lombok',
  );
}

function parameterOf({ syntax, annotations, owner }: JavaField): ParameterSyntax {
  const copied = annotations.filter(
    (annotation) => ALWAYS_COPIED.test(annotation.name) || annotation.is(...copyableAnnotations(owner)),
  );
  return { ...syntax, modifiers: [], annotations: copied.map((annotation) => annotation.syntax) };
}

/** `onX = @__(@A)` and `onX_ = @A`. */
function passedAnnotations({ syntax: { elements } }: Annotation, attribute: string): AnnotationSyntax[] {
  const unwrap = (element: ElementSyntax | undefined): AnnotationSyntax[] => {
    if (element?.kind === 'array') return element.items.flatMap(unwrap);
    if (element?.kind !== 'annotation') return [];
    return /^_+$/.test(element.annotation.name)
      ? unwrap(element.annotation.elements.get('value'))
      : [element.annotation];
  };
  return unwrap(elements.get(attribute) ?? elements.get(`${attribute}_`));
}

/** From each `lombok.config` above the class's file, the nearest having the last word. */
function copyableAnnotations({ program, span }: JavaClass): string[] {
  const texts: string[] = [];
  const folders = [...upward(parentOf(span.file))];
  for (const folder of [...folders, ...ABOVE_ROOT.filter((above) => above.length > (folders.at(-1)?.length ?? 0))]) {
    if (/^\s*config\.stopBubbling\s*=\s*true/im.test(texts[0] ?? '')) break;
    texts.unshift(program.workspace.text(childOf(folder, 'lombok.config')) ?? '');
  }
  const names = new Set<string>();
  for (const [, sign, name = ''] of texts.join('\n').matchAll(/^\s*lombok\.copyableAnnotations\s*([+-])=\s*(\S+)/gim)) {
    if (sign === '+') names.add(name);
    else names.delete(name);
  }
  return [...names];
}
