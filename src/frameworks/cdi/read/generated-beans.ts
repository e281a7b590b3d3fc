import { methodsOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import type { Bean, Deployment, Point, Qualifier } from '../model';
import { CONFIG_MAPPING, REGISTER_REST_CLIENT } from '../names';
import { ANY_QUALIFIER, DEFAULT_QUALIFIER, withImplied } from './annotations';
import { closureOf } from './bean-types';
import { isLenientSetting, keyOf, keyOfSetting } from './points';

const REST_CLIENT_QUALIFIER: Qualifier = { id: '@RestClient()', label: '@RestClient' };
const SMALLRYE = 'io.smallrye.config';

/** The bean that a library implements for an interface: a REST client, or a mapping of the configuration. */
export function generatedBeanOf(declaration: JavaClass, { platform }: Deployment): Bean | undefined {
  const { name, nameSpan: span, type } = declaration;
  const common = { kind: 'class', role: 'bean', name, span, declaration, types: closureOf(type) } as const;
  if (declaration.annotation(REGISTER_REST_CLIENT)) {
    // Some servers give a client `@Default` too.
    const qualifiers = [REST_CLIENT_QUALIFIER, ANY_QUALIFIER, ...(platform === 'quarkus' ? [] : [DEFAULT_QUALIFIER])];
    const isDefault = platform !== 'quarkus';
    return { ...common, key: keyOf(type, [REST_CLIENT_QUALIFIER]), qualifiers, isDefault, points: [] };
  }
  const mapping = declaration.annotation(CONFIG_MAPPING);
  if (!mapping) return undefined;
  const prefix = mapping.isWritten('prefix') ? mapping.string('prefix') : '';
  const isKebabCase = !mapping.isWritten('namingStrategy') && !mapping.isWritten('beanStyleGetters');
  const points = prefix !== undefined && isKebabCase ? requiredBy(declaration, prefix, []) : [];
  return { ...common, key: keyOf(type, []), qualifiers: withImplied([]), points };
}

/** The properties without which a group cannot be mapped. Those of collections are found by their names, so they are left out. */
function requiredBy(group: JavaClass, prefix: string, around: readonly JavaClass[]): Point[] {
  if (around.includes(group)) return [];
  return methodsOf(group, true).flatMap((method): Point[] => {
    const { returnType: type, nameSpan: span } = method;
    const declared = classOf(type);
    if (!method.isAbstract || method.parameters.length > 0 || method.name === 'toString') return [];
    if (isLenientSetting(type) || declared?.isSubclassOf('java.lang.Iterable')) return [];
    const renamed = method.annotation(`${SMALLRYE}.WithName`);
    const own = method.annotation(`${SMALLRYE}.WithParentName`)
      ? ''
      : renamed
        ? renamed.string()
        : kebabCase(method.name);
    if (own === undefined) return [];
    const name = [prefix, own].filter(Boolean).join('.');
    const hasDefault = method.annotation(`${SMALLRYE}.WithDefault`) !== undefined;
    if (declared?.isInterface && !hasDefault && !method.annotation(`${SMALLRYE}.WithConverter`))
      return requiredBy(declared, name, [...around, group]);
    if (declared?.origin === 'absent' && !declared.packageName.startsWith('java.') && !hasDefault) return [];
    const setting = { name, hasDefault };
    return [
      {
        key: keyOfSetting(name),
        span,
        via: 'method',
        name: method.name,
        wants: 'setting',
        type,
        qualifiers: [],
        setting,
      },
    ];
  });
}

function kebabCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').toLowerCase();
}
