import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Fix } from '../../../model/finding';
import type { Bean, Point } from '../model';
import { VALUE } from '../names';
import { isHttpService, isRepository } from '../read/classes/components';
import type { Context } from '../read/loading/context';
import { mapStructBean } from '../read/loading/generated-beans';
import { basePackages } from '../read/loading/scanning';
import { configurationOf, listClass } from './fixes';
import type { NearMatch } from './near-matches';

const FEIGN = 'org.springframework.cloud.openfeign.EnableFeignClients';
const MAPPER_SCAN = 'org.mybatis.spring.annotation.MapperScan';
const HTTP_SERVICES = 'org.springframework.web.service.registry.ImportHttpServices';
const SIMPLE_VALUE = /^java\.lang\.(String|Integer|Long|Boolean|Double|Float|Short)$/;

/** Why a library or a code generator has made no bean of an interface. */
export function matchOfGenerated(context: Context, consumer: Bean, declaration: JavaClass): NearMatch | undefined {
  const { program, version } = context;
  const { name, nameSpan: span, packageName } = declaration;
  const mapper = declaration.annotation('org.mapstruct.Mapper');
  if (mapper && mapStructBean(program, declaration))
    return { text: `${name} is a MapStruct mapper in ${packageName}, which the context does not scan.`, span };
  if (mapper) {
    return {
      cause: 'its @Mapper lacks componentModel = "spring", so MapStruct makes no bean of it',
      text: `${name} is a MapStruct mapper of the default component model.`,
      span,
      fixes: () =>
        program.editing
          .setAttribute(mapper.span, 'componentModel', code.constant('spring'))
          .fix(`Set componentModel = "spring" on ${name}`),
    };
  }
  if (isRepository(declaration)) {
    const text = `${name} is a repository, but repositories are not enabled for ${packageName}.`;
    return { ...outsideOf(context, consumer, declaration, /^Enable\w+Repositories$/), text, span };
  }
  const text = `${name} is implemented by a library, but nothing has that library make beans in ${packageName}.`;
  const marks = declaration.annotations.map((one) => one.name);
  if (marks.includes('FeignClient'))
    return { ...outsideOf(context, consumer, declaration, /^EnableFeignClients$/, FEIGN), text, span };
  if (marks.includes('Mapper'))
    return { ...outsideOf(context, consumer, declaration, /^MapperScan$/, MAPPER_SCAN), text, span };
  if (!isHttpService(declaration)) return undefined;
  if (!version.isAtLeast(7))
    return { text: `${name} is an HTTP interface: make its bean with HttpServiceProxyFactory.createClient.`, span };
  return {
    cause: 'no @ImportHttpServices lists it',
    text: `${name} is an HTTP interface.`,
    span,
    fixes: () => listClass(context, consumer, HTTP_SERVICES, declaration),
  };
}

/** The annotation that should find a class searches elsewhere, or `enabler` is not there at all. */
function outsideOf(
  context: Context,
  consumer: Bean,
  declaration: JavaClass,
  kind: RegExp,
  enabler?: string,
): Pick<NearMatch, 'cause' | 'fixes'> {
  const { editing } = context.program;
  const wanted = code.constant(declaration.packageName);
  const { found, holder } = context.enablers.find((one) => kind.test(one.found.annotation.name)) ?? {};
  if (!found || !holder) {
    const home = configurationOf(context, consumer, declaration);
    const name = enabler?.replace(/.*\./, '');
    const fixes = (): Fix[] =>
      home && enabler
        ? editing
            .addAnnotation(home.nameSpan, code.annotation(enabler, { value: code.array([wanted]) }))
            .fix(`Add @${name}("${declaration.packageName}") to ${home.name}`)
        : [];
    return enabler ? { cause: `no configuration has @${name}`, fixes } : {};
  }
  const { annotation } = found;
  const title = `@${annotation.name} on ${holder.name}`;
  if (annotation.isWritten('clients')) {
    const edits = (): Fix[] =>
      editing
        .addToAnnotationList(annotation.span, 'clients', code.classLiteral(declaration.rawType))
        .fix(`Add ${declaration.name} to ${title}`);
    return { cause: `${title} does not list it among its clients`, fixes: edits };
  }
  const packages = basePackages(found, holder);
  if (packages.some((one) => `${declaration.packageName}.`.startsWith(`${one}.`))) return {};
  const attribute = annotation.isWritten('value') ? 'value' : 'basePackages';
  const all = code.array([...packages.map((one) => code.constant(one)), wanted]);
  return {
    cause: `${title} searches only ${packages.join(', ')}, and it is in ${declaration.packageName}`,
    fixes: () =>
      (annotation.isWritten(attribute)
        ? editing.addToAnnotationList(annotation.span, attribute, wanted)
        : editing.setAttribute(annotation.span, attribute, all)
      ).fix(`Add ${declaration.packageName} to the packages of ${title}`),
  };
}

/** A text or a number is seldom meant to be a bean. */
export function matchesOfValue(
  { program }: Context,
  { variable, qualifiers = [] }: Point,
  wanted: JavaClass,
): NearMatch[] {
  if (!variable || qualifiers.length > 0 || !SIMPLE_VALUE.test(wanted.qualifiedName)) return [];
  const { name, owner, span } = variable;
  const { editing } = program;
  if (variable.kind !== 'parameter' || variable.method.generatedBy !== 'lombok')
    return [{ text: `If ${name} is a setting, give it ${editing.show(span.file, code.named(VALUE, '${…}'))}.`, span }];
  const field = owner.fields.find((one) => one.name === name);
  const allArgs = owner.annotation('lombok.AllArgsConstructor');
  const dropped = field?.annotation(VALUE) ? ', without its @Value' : '';
  const others = owner.fields.filter(
    (one) =>
      one !== field &&
      !one.isStatic &&
      !one.isFinal &&
      !one.syntax.initializer &&
      one.annotations.length === 0 &&
      one.type.kind === 'class' &&
      !one.type.declaration.packageName.startsWith('java.'),
  );
  const fixes = (): Fix[] => {
    if (!allArgs || field?.isFinal || allArgs.syntax.elements.size > 0) return [];
    if (others.some((one) => program.index.codeWhere({ assigns: one.name }, [owner]).length > 0)) return [];
    const replaced = editing.replaceAnnotation(allArgs.span, code.annotation('lombok.RequiredArgsConstructor'));
    return others
      .reduce((edited, one) => edited.makeFinal(one), replaced)
      .fix(`Leave ${name} out of the constructor with @RequiredArgsConstructor`);
  };
  return [
    {
      cause: `only because @${allArgs ? 'All' : 'Required'}ArgsConstructor makes a parameter of the field ${name}${dropped}, and no bean is a ${wanted.name}`,
      text: `Let the constructor take only the beans, as final fields of a @RequiredArgsConstructor, and set ${name} with @Value.`,
      span,
      fixes,
    },
  ];
}
