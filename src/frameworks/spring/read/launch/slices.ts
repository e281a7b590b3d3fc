import { withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type MergedAnnotation, allMerged } from '../classes/merged';
import { type Filter, filtersOf } from '../loading/scanning';

/** A test that loads one layer of a Boot application, with only the auto-configurations that its annotations list. */
export interface Slice {
  /** The annotation's. */
  readonly name: string;
  /** Tells slices with other filters apart. */
  readonly id: string;
  /** Whether a scan with Boot's `TypeExcludeFilter` still finds a component. */
  readonly keeps: Filter;
  readonly webType: 'servlet' | 'reactive' | 'none';
  /** Its auto-configurations look for repositories or mappers. */
  readonly hasData: boolean;
  readonly excludedAutoConfigurations: readonly string[];
}

interface Layer {
  /** The endings of the qualified names of the libraries' annotations and supertypes that it keeps. */
  readonly kept: readonly string[];
  /** It keeps every controller, unless the test lists some. */
  readonly hasControllers?: boolean;
  readonly webType?: Slice['webType'];
}

const JSON_PARTS = ['JsonComponent', 'JacksonComponent', 'databind.Module', 'databind.JacksonModule'];
const CONVERTERS = ['convert.converter.Converter', 'convert.converter.GenericConverter'];
const WEB_PARTS = [...JSON_PARTS, ...CONVERTERS, 'ControllerAdvice', 'IDialect'];

/** From each slice's `TypeExcludeFilter`. The others keep no component. */
const LAYERS: Readonly<Record<string, Layer>> = {
  WebMvcTest: {
    kept: [
      ...WEB_PARTS,
      'WebMvcConfigurer',
      'WebMvcRegistrations',
      'servlet.Filter',
      'FilterRegistrationBean',
      'DelegatingFilterProxyRegistrationBean',
      'HandlerMethodArgumentResolver',
      'HttpMessageConverter',
      'ErrorAttributes',
      'HandlerInterceptor',
      'WebSecurityConfigurer',
      'SecurityFilterChain',
    ],
    hasControllers: true,
    webType: 'servlet',
  },
  WebFluxTest: {
    kept: [...WEB_PARTS, 'WebFluxConfigurer', 'WebExceptionHandler', 'server.WebFilter'],
    hasControllers: true,
    webType: 'reactive',
  },
  GraphQlTest: {
    kept: [
      ...JSON_PARTS,
      ...CONVERTERS,
      'RuntimeWiringConfigurer',
      'DataFetcherExceptionResolver',
      'instrumentation.Instrumentation',
      'GraphQlSourceBuilderCustomizer',
    ],
    hasControllers: true,
  },
  JsonTest: { kept: JSON_PARTS },
  RestClientTest: { kept: JSON_PARTS },
  DataJdbcTest: { kept: ['AbstractJdbcConfiguration'] },
};

export function isSlice({ annotation: { name, type } }: MergedAnnotation): boolean {
  return !type.isInWorkspace && name.endsWith('Test') && name !== 'SpringBootTest';
}

/** `annotations` are all of the test's. */
export function sliceOf(
  program: JavaProgram,
  found: MergedAnnotation,
  annotations: readonly MergedAnnotation[],
): Slice {
  const { name } = found.annotation;
  const { kept, hasControllers, webType = 'none' }: Layer = LAYERS[name] ?? { kept: [] };
  const listed = found.classes('value', 'controllers', 'components');
  const endings = hasControllers && listed.length === 0 ? [...kept, 'stereotype.Controller'] : kept;
  const isKept = ({ isInWorkspace, qualifiedName }: JavaClass): boolean =>
    !isInWorkspace && endings.some((ending) => qualifiedName.endsWith(`.${ending}`));
  const byDefault: Filter = (declaration) =>
    declaration.isSubclassOf(...listed) ||
    [...withSupertypes(declaration), ...allMerged(declaration).map(({ annotation }) => annotation.type)].some(isKept) ||
    (endings.length > 0 && !declaration.isHierarchyKnown ? undefined : false);
  const includes = [
    ...(found.boolean('useDefaultFilters') === false ? [] : [byDefault]),
    ...filtersOf(program, found.annotations('includeFilters')),
  ];
  const excludes = filtersOf(program, found.annotations('excludeFilters'));
  return {
    name,
    id: [found.root.id, ...listed.map(({ id }) => id)].join(),
    keeps(declaration) {
      const [isIn, isOut] = [anyOf(includes, declaration), anyOf(excludes, declaration)];
      return isIn === false || isOut ? false : isOut === undefined ? undefined : isIn;
    },
    webType,
    hasData: [found, ...annotations].some(({ annotation }) => /^(AutoConfigure)?(Data|Mybatis)/.test(annotation.name)),
    excludedAutoConfigurations: found.classes('excludeAutoConfiguration').map(({ qualifiedName }) => qualifiedName),
  };
}

function anyOf(filters: readonly Filter[], declaration: JavaClass): boolean | undefined {
  const answers = filters.map((filter) => filter(declaration));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
