import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from './analyze';

export async function outcomeOf(files: Record<string, string>) {
  const { graphs, findings } = await analyzeFiles(files);
  return {
    containers: graphs.map(({ container }) => `${container.framework} ${container.role}`),
    faults: findings
      .filter(({ severity }) => severity !== 'hint')
      .map(({ severity, message }) => `${severity}: ${message}`),
    answers: graphs
      .flatMap((graph) => [...injectionsOf(graph)])
      .map(({ answer }) =>
        answer.status === 'resolved' ? answer.bindings.map(({ name }) => name).join() : answer.status,
      ),
  };
}

/** Each finding but the hints, as "severity code". */
export async function faultsIn(files: Record<string, string>): Promise<string[]> {
  const { findings } = await analyzeFiles(files);
  return findings.filter(({ severity }) => severity !== 'hint').map(({ severity, code }) => `${severity} ${code}`);
}
