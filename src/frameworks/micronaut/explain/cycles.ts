import type { Advice, FatalCycle } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Bean, Point } from '../model';

export function explainCycle({ editing }: JavaProgram, { edges }: FatalCycle<Bean, Point>): Partial<Advice> {
  return {
    notes: [{ text: 'Micronaut allows no loop, not even of fields. Ask for one of these beans through a Provider.' }],
    fixes: () =>
      edges.flatMap(({ consumer, point: { variable, key, takes, optional } }) =>
        variable && !takes && !optional && !consumer.source?.factory
          ? editing
              .defer(variable, 'jakarta.inject.Provider')
              .fix(`Inject Provider<${key.label}> into ${consumer.name}`)
          : [],
      ),
  };
}
