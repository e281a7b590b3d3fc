import { SAME_DATA } from '../../../../db/equality';
import { type Pausing, pausingQuery, query } from '../../../../db/query';
import type { Report } from '../../../../graph/wiring';
import { javaProgram } from '../../../../languages/jvm/program';
import { mapDefined } from '../../../../model/collections';
import type { Gap } from '../../../../model/wiring';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import { giveServletsParents, noteDescriptors, withoutUndeployed } from './deployment';
import { Explorer } from './explorer';
import { launchesInCode, launchesOfApplications, launchesOfEntryPoints } from './from-code';
import { launchesOfServlets } from './from-servlets';
import type { Launch, LaunchAddress } from './launch';

/** What a launch owes to the others of the workspace. */
interface Links {
  readonly parent?: LaunchAddress;
  readonly gaps: readonly (Gap & { readonly bringsOnly?: readonly LaunchAddress[] })[];
}

export interface Start {
  readonly name: string;
  readonly address: LaunchAddress;
}

interface Surveyed {
  readonly start: Start;
  readonly role: Launch['role'];
  /** The ids of the source sets on its class path. */
  readonly visible: readonly string[];
  readonly links: Links;
}

interface Survey {
  /** By `idOfAddress`. */
  readonly launches: ReadonlyMap<string, Surveyed>;
  readonly notices: readonly Report[];
}

export function idOfAddress(address: LaunchAddress): string {
  return JSON.stringify(address);
}

/** Finds the contexts that code, servlet containers and `di-graph.json` start, and how they are related. */
export const survey = pausingQuery(
  'Spring launches',
  function* (db): Pausing<Survey> {
    const program = javaProgram(db);
    const explorer = new Explorer(program);
    const found: Launch[] = [];
    const notices: Report[] = [];
    for (const steps of [launchesInCode(program, explorer), launchesOfServlets(program, explorer)]) {
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (step.value) notices.push(step.value);
        yield;
      }
      found.push(...step.value);
    }
    found.push(...launchesOfApplications(program, explorer, found));
    const launches = withoutUndeployed(program, found);
    giveServletsParents(launches);
    noteDescriptors(launches);
    launches.push(...launchesOfEntryPoints(program, launches));
    return {
      launches: new Map(mapDefined(launches, describe).map((one) => [idOfAddress(one.start.address), one])),
      notices: [...notices, ...explorer.omissions, ...program.noticesMet()],
    };
  },
  SAME_DATA,
);

export const surveyNotices = query('Spring launch notices', (db) => db.get(survey).notices, SAME_DATA);

export const linksOf = query(
  'Spring launch links',
  (db, id: string) => db.get(survey).launches.get(id)?.links,
  SAME_DATA,
);

/** The applications that have some source set in common with a class path. */
export const applicationsAround = classPathQuery<null, Start[]>(
  'Spring applications',
  ({ db }, sourceSet) => {
    const own = new Set([...sourceSet.visible].map(({ id }) => id));
    return [...db.get(survey).launches.values()]
      .filter(({ role, visible }) => role === 'application' && visible.some((id) => own.has(id)))
      .map(({ start }) => start);
  },
  SAME_DATA,
);

function describe({ name, address, role, sourceSet, parent, sharedGaps }: Launch): Surveyed | undefined {
  const gaps = sharedGaps.map(({ reason, span, bringsOnly }) => ({
    reason,
    span,
    bringsOnly: typeof bringsOnly === 'object' ? mapDefined(bringsOnly, (other) => other.address) : undefined,
  }));
  const visible = [...sourceSet.visible].map(({ id }) => id);
  return address && { start: { name, address }, role, visible, links: { parent: parent?.address, gaps } };
}
