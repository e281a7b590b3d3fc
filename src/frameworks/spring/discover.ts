import type { Wiring } from '../../graph/wiring';
import type { JavaProgram } from '../../languages/jvm/program';
import { spanId } from '../../model/span';
import type { Step } from '../framework';
import type { Bean } from './model';
import { hasStereotype, isConcrete } from './read/classes/components';
import { Version } from './read/classes/version';
import { Contexts } from './read/contexts';
import { giveServletsParents, noteDescriptors, withoutUndeployed } from './read/launch/deployment';
import { Explorer } from './read/launch/explorer';
import { launchesInCode, launchesOfApplications, launchesOfEntryPoints } from './read/launch/from-code';
import { launchesOfServlets } from './read/launch/from-servlets';
import { launchesOfTests } from './read/launch/from-tests';
import { launchesOfXmlFiles } from './read/launch/from-xml';
import { componentFiles } from './read/loading/scanning';

const SMALL_CONTEXT = 200;

export function* read(program: JavaProgram): Iterable<Step> {
  const explorer = new Explorer(program);
  const found = [...(yield* launchesInCode(program, explorer)), ...(yield* launchesOfServlets(program, explorer))];
  found.push(...launchesOfApplications(program, explorer, found));
  const launches = withoutUndeployed(program, found);
  giveServletsParents(launches);
  noteDescriptors(launches);
  launches.push(...launchesOfEntryPoints(program, launches));
  const applications = launches.filter(({ role }) => role === 'application');
  const contexts = new Contexts(program, explorer, applications);

  const shown = new Set<string>();
  const loadedFiles = new Set<string>();
  const isNew = ({ span }: Bean): boolean => span !== undefined && !shown.has(spanId(span));
  const noted = (wiring: Wiring): Wiring => {
    for (const {
      binding: { span },
    } of wiring.roots)
      if (span) shown.add(spanId(span));
    return wiring;
  };
  for (const launch of applications) {
    for (const file of contexts.contextOf(launch).xmlFiles) loadedFiles.add(file);
    yield undefined;
    yield noted(contexts.wiringOf(launch));
  }
  // What an application has already shown, a large test context's graph holds only as far as the test needs it.
  for (const launch of [...launches.filter(({ role }) => role === 'test'), ...launchesOfTests(program)]) {
    const { beans, xmlFiles } = contexts.contextOf(launch);
    yield contexts.wiringOf(launch, launch.isBoot || beans.length > SMALL_CONTEXT ? isNew : undefined);
    for (const file of xmlFiles) if (program.workspace.sourceSetOf(file).test) loadedFiles.add(file);
  }
  for (const launch of launchesOfXmlFiles(program, loadedFiles)) yield noted(contexts.wiringOf(launch));

  const leftOver = [...componentFiles(program)]
    .filter((file) => !file.sourceSet.test && file.mentions('org.springframework'))
    .flatMap((file) => file.allClasses())
    .filter(
      (one) => !shown.has(spanId(one.nameSpan)) && isConcrete(one) && hasStereotype(one, new Version(one.sourceSet)),
    );
  for (const sourceSet of new Set(leftOver.map((declaration) => declaration.sourceSet))) {
    const isOwn = (bean: Bean): boolean =>
      isNew(bean) && program.workspace.sourceSetOf(bean.span?.file ?? '') === sourceSet;
    yield noted(contexts.wiringOf(contexts.catalogueOf(sourceSet), isOwn));
  }
  yield* explorer.omissions;
}
