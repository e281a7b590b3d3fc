import path from 'node:path';
import { injectionsOf } from '../src/ide/report';
import { groupBy } from '../src/model/collections';
import type { Injection } from '../src/model/graph';
import type { Span } from '../src/model/span';
import { openFolder } from '../src/node/open-folder';

/** Prints what a developer of a framework wants to know of a real project: `tsx scripts/survey.ts DIR [FRAMEWORK]`. */
async function survey(directory: string, framework = ''): Promise<void> {
  const { graphs: all, findings, sources } = await openFolder(path.resolve(directory)).analyze();
  const graphs = all.filter(({ container }) => container.framework.toLowerCase().includes(framework.toLowerCase()));
  const at = (span: Span): string => `${span.file}:${sources.placeOf(span).line}`;
  const injections = graphs.flatMap((graph) => [...injectionsOf(graph)]);
  const own = injections.filter(({ point }) => point.key.declaredAt);

  for (const [severity, found] of groupBy(
    findings.filter((finding) => finding.severity !== 'hint'),
    (finding) => finding.severity,
  )) {
    console.log(`${found.length} ${severity}`);
    for (const { span, code, message, containers, stack } of found.slice(0, 15))
      console.log(`  ${at(span)} ${code} ${message} [${containers?.[0] ?? ''}]`, stack ?? '');
  }
  for (const [kind, found] of groupBy(graphs, ({ container }) => `${container.framework} ${container.role}`)) {
    console.log(
      `${found.length} ${kind} containers: ${found
        .slice(0, 8)
        .map(({ container, nodes }) => `${container.name} (${nodes.size})`)
        .join(', ')}`,
    );
  }
  const resolved = own.filter(({ answer }) => answer.status === 'resolved').length;
  console.log(
    `${injections.length} points; of the ${own.length} with a workspace key, ${((100 * resolved) / own.length).toFixed(1)}% are resolved`,
  );
  const reasonOf = ({ answer }: Injection): string => (answer.status === 'unknown' ? answer.reason : answer.status);
  const open = [
    ...groupBy(
      own.filter(({ answer }) => answer.status !== 'resolved'),
      reasonOf,
    ),
  ].sort((a, b) => b[1].length - a[1].length);
  for (const [reason, [{ point }, ...more]] of open.slice(0, 12) as [string, [Injection, ...Injection[]]][]) {
    console.log(`  ${more.length + 1} ${reason}: ${point.key.label} at ${at(point.span)}`);
  }
  const { user, system } = process.cpuUsage();
  console.log(
    `${((user + system) / 1e6).toFixed(1)} s of CPU, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
}

void survey(process.argv[2] ?? '.', process.argv[3]);
