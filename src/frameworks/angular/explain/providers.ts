import type { Advice } from '../../../graph/wiring';
import type { Span } from '../../../model/span';
import type { AngularBinding, AngularKey } from '../model';

export function explainBareToken(name: string): string {
  return `${name} is only a token: a provider also says what stands for it, as with useValue.`;
}

export function explainMixedMulti(key: AngularKey, first: AngularBinding): Advice {
  return {
    message: `${key.label} has both multi and regular providers in one injector, which Angular refuses.`,
    notes: [
      {
        text: `The other is provided here, ${first.multi ? 'with' : 'without'} multi: true.`,
        span: first.span,
      },
    ],
  };
}

export function explainShortDeps(key: AngularKey, left: { readonly name: string; readonly span: Span }): Advice {
  const message = `The factory of ${key.label} gets undefined for ${left.name || 'a parameter'}, because deps lists no token for it.`;
  const notes = [{ text: 'The parameter is here.', span: left.span }];
  return { message, notes };
}
