import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Fix } from '../../../model/finding';
import type { Bean, Point } from '../model';
import { VALUE } from '../names';
import { isHttpService, isRepository } from '../read/classes/components';
import type { Context } from '../read/loading/context';
import { mapStructBean } from '../read/loading/generated-beans';
import { basePackages } from '../read/loading/scanning';
import { annotate, configurationOf, fix, listClass } from './fixes';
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
        fix(
          `Set componentModel = "spring" on ${name}`,
          program.editing.setAttribute(mapper.span, 'componentModel', '"spring"'),
        ),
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
  const { program } = context;
  const wanted = JSON.stringify(declaration.packageName);
  const { found, holder } = context.enablers.find((one) => kind.test(one.found.annotation.name)) ?? {};
  if (!found || !holder) {
    const home = configurationOf(context, consumer, declaration);
    const name = enabler?.replace(/.*\./, '');
    const fixes = (): Fix[] =>
      fix(
        `Add @${name}(${wanted}) to ${home?.name}`,
        home && annotate(program, home.nameSpan, `@${enabler}(${wanted})`),
      );
    return enabler ? { cause: `no configuration has @${name}`, fixes } : {};
  }
  const { annotation } = found;
  const title = `@${annotation.name} on ${holder.name}`;
  if (annotation.isWritten('clients')) {
    const edits = (): Fix[] =>
      fix(
        `Add ${declaration.name} to ${title}`,
        program.editing.withImports(annotation.span.file, (short) =>
          program.editing.addToAttribute(annotation.span, 'clients', short(`${declaration.qualifiedName}.class`)),
        ),
      );
    return { cause: `${title} does not list it among its clients`, fixes: edits };
  }
  const packages = basePackages(found, holder);
  if (packages.some((one) => `${declaration.packageName}.`.startsWith(`${one}.`))) return {};
  const attribute = annotation.isWritten('value') ? 'value' : 'basePackages';
  const all = `{${[...packages.map((one) => JSON.stringify(one)), wanted].join(', ')}}`;
  return {
    cause: `${title} searches only ${packages.join(', ')}, and it is in ${declaration.packageName}`,
    fixes: () =>
      fix(
        `Add ${declaration.packageName} to the packages of ${title}`,
        annotation.isWritten(attribute)
          ? program.editing.addToAttribute(annotation.span, attribute, wanted)
          : program.editing.setAttribute(annotation.span, attribute, all),
      ),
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
  if (variable.kind !== 'parameter' || variable.method.generatedBy !== 'lombok')
    return [{ text: `If ${name} is a setting, give it @Value("\${…}").`, span }];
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
  const { editing } = program;
  const fixes = (): Fix[] => {
    const edits =
      allArgs &&
      !field?.isFinal &&
      allArgs.syntax.elements.size === 0 &&
      others.every((one) => program.index.codeWhere({ assigns: one.name }, [owner]).length === 0)
        ? editing.withImports(span.file, (short) =>
            editing.replaceAnnotation(allArgs.span, short('@lombok.RequiredArgsConstructor')),
          )
        : undefined;
    const finals = others
      .map(({ syntax }) => program.rangeOf(syntax.type.span))
      .map((range) => ({ span: { ...range, end: range.start }, text: 'final ' }));
    return fix(`Leave ${name} out of the constructor with @RequiredArgsConstructor`, edits && [...edits, ...finals]);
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
