import { CHANGES } from '../../src/ide/graph/changes';
import { CARD_NOTATION, LINK_NOTATION } from '../../src/ide/graph/picture/notation';
import type { LinkStyle } from '../../src/ide/graph/links';
import type { Card } from '../../src/ide/graph/scene';
import { h } from '../dom';
import { KEYS } from '../stage/input';
import { badgeSample, changeSample, faultSample, forbiddenSample, kindSample, lineSample } from './samples';
import { section } from './parts';

export function legend(): HTMLElement {
  const list = (...rows: [Element, string][]): HTMLElement => h('ul', {}, ...rows.map((row) => h('li', {}, ...row)));
  const kinds = Object.entries(CARD_NOTATION).map(([kind, { label }]): [Element, string] => [
    kindSample(kind as Card['kind']),
    label,
  ]);
  const lines = Object.entries(LINK_NOTATION).map(([style, { label }]): [Element, string] => [
    lineSample(style as LinkStyle),
    label,
  ]);
  return h(
    'div',
    { class: 'legend' },
    section(
      'Nodes',
      list(
        ...kinds,
        [badgeSample(), 'a hub that it needs'],
        [faultSample('error'), 'error'],
        [faultSample('warning'), 'warning'],
      ),
    ),
    section('Lines', list(...lines, [forbiddenSample(), 'forbidden by a rule'])),
    section('In a comparison', list(...CHANGES.map((change): [Element, string] => [changeSample(change), change]))),
    section('Keys', list(...KEYS.map(([keys, action]): [Element, string] => [h('kbd', {}, keys), action]))),
  );
}
