import { OVERVIEW } from '../../src/ide/graph/overview';
import { counted } from '../../src/ide/wording';
import { withCommas } from '../../src/model/numbers';
import type { Widget } from '../controls/widget';
import { button, h, onChange, refill } from '../dom';
import { icon, type IconName } from '../icons';
import type { Shown, Stage } from '../stage/stage';
import type { Store } from '../store';

interface Notice {
  readonly icon: IconName;
  readonly title: string;
  readonly text: string;
  readonly remedy?: readonly [label: string, action: () => void];
}

const LOOKED_FOR = 'the places where a dependency-injection container is built, and for modules';

function noticeFor(store: Store, stage: Stage): Notice | undefined {
  const {
    reply,
    failure,
    visit: { view },
  } = store;
  if (failure)
    return {
      icon: 'error',
      title: 'The graph could not be read',
      text: failure,
      remedy: ['Try again', () => store.load()],
    };
  if (!reply || store.isLoading) {
    return {
      icon: 'loading',
      title: 'Reading the wiring…',
      text: `Looking in Java and TypeScript files for ${LOOKED_FOR}.`,
    };
  }
  if (!reply.graph) {
    const text =
      reply.fileCount === 0
        ? 'There is no Java or TypeScript file here. Open the folder of your project, and check "exclude" in di-graph.json.'
        : `DI Graph looked in ${counted(reply.fileCount, 'Java and TypeScript file')} for ${LOOKED_FOR}. ` +
          'If something else starts your container, name its root under "entryPoints" in di-graph.json.';
    return { icon: 'graph', title: 'No container found', text };
  }
  if (stage.problem) {
    const text = `${stage.problem}. Close some groups, or search for a node to see its neighbourhood.`;
    return {
      icon: 'warning',
      title: 'This view could not be drawn',
      text,
      remedy: ['Whole graph', () => store.look({ kind: 'all' })],
    };
  }
  if (stage.shown?.scene.cards.length !== 0 || stage.isBusy) return undefined;
  if (reply.graph.nodes.length === 0) {
    return {
      icon: 'graph',
      title: 'Nothing is bound',
      text: `No binding was found in ${reply.graph.name}. Choose another container above.`,
    };
  }
  const remedy = ['Show everything', () => store.filter({ faultsOnly: false, libraries: true })] as const;
  if (view.filters.faultsOnly) {
    return {
      icon: 'pass',
      title: 'No faults to show',
      text: 'The filter "Faults only" is on, and no node here has one.',
      remedy,
    };
  }
  return {
    icon: 'filter',
    title: 'Everything is filtered out',
    text: 'All the bindings here come from libraries.',
    remedy,
  };
}

/** Stands in for the picture while there is none. */
export function noticeBoard(store: Store, stage: Stage): Widget {
  const element = h('div', { class: 'notice', role: 'status' });
  let notice: Notice | undefined;
  const render = onChange((_text: string | undefined) => {
    element.hidden = !notice;
    if (!notice) return refill(element);
    const { title, text, remedy } = notice;
    refill(
      element,
      icon(notice.icon),
      h('h2', {}, title),
      h('p', {}, text),
      remedy && button({ class: 'action' }, remedy[1], remedy[0]),
    );
  });
  return {
    element,
    update() {
      notice = noticeFor(store, stage);
      render(notice?.text);
    },
  };
}

function summaryOf({ topology, scene, picture }: Shown): string {
  if (topology.graph.id === OVERVIEW) return 'Choose an application to see its graph';
  const [shown, all] = [scene.cardOf.size, topology.nodes.length];
  const closed = scene.cards.filter(({ kind }) => kind === 'group').length;
  const minor = picture.layout.links.filter(({ onDemand }) => onDemand).length;
  return [
    shown === all ? counted(all, 'node') : `${withCommas(shown)} of ${counted(all, 'node')}`,
    closed > 0 && counted(closed, 'closed group'),
    minor > 0 && `${counted(minor, 'more line')} on hover or selection`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function statusLine(store: Store, stage: Stage): Widget {
  const summary = h('span', { role: 'status' });
  const gaps = button({ class: 'link' }, () => store.prefer({ faultList: true }), 'Read only in part');
  const show = onChange((shown: Shown | undefined, isFirstLayout: boolean, heldFor: string | undefined) => {
    if (heldFor !== undefined) summary.textContent = `The last picture, until ${heldFor} parses again`;
    else summary.textContent = shown ? summaryOf(shown) : isFirstLayout ? 'Laying out…' : '';
  });
  return {
    element: h('div', { class: 'status' }, summary, gaps),
    update() {
      show(stage.shown, stage.isBusy && !stage.shown, store.heldFor);
      gaps.hidden = !store.topology?.graph.gaps.length;
    },
  };
}
