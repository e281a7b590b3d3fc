import { groupBy, uniqueBy } from '../../../model/collections';
import { sharedLength } from '../places';
import type { Topology } from '../topology';
import { item } from '../view-graph';
import { type Group, isGroup, type Member, nodesAmong, nodesIn } from './group';

/** How many ranges a long list is cut into, at most. */
const RANGES = 12;
const RANGE_NAME_LENGTH = 14;
/** This many of one name, or of one first word, are worth a box. */
const LEAST_ALIKE = 3;
/** Each keeps the separator before it, so that words join to the name again. */
const WORD = /[^\p{L}\p{N}]*(\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{N}]+|\p{L}+)/gu;
/** What each need adds to a node's weight, and how many count. */
const NEEDS = { weight: 0.25, most: 12 };

interface Named {
  readonly member: Member;
  readonly words: readonly string[];
}

/** Makes a list short where neither modules nor folders part it. */
export class Crowds {
  constructor(
    private readonly topology: Topology,
    private readonly limit: number,
  ) {}

  /** Copies of one declaration count once, or a pipe that a hundred injectors provide would outweigh a whole feature. */
  sizeOf(members: readonly Member[]): number {
    return new Set(nodesAmong(members).map((node) => this.topology.originalOf(node))).size;
  }

  foldNamesakes(nodes: readonly number[], id: string): Member[] {
    return [...groupBy(nodes, (node) => this.nameOf(node))].flatMap(([name, alike]): Member[] =>
      alike.length < LEAST_ALIKE ? alike : [this.box(`${id}=${name}:`, name, 'namesakes', alike)],
    );
  }

  /** No more than `room` members. */
  shorten(members: Member[], id: string, room: number): Member[] {
    if (members.length <= room) return members;
    const parts = this.byFirstWord(members, id, room);
    if (parts.length <= room) return parts;
    const sizable = parts.filter((part) => this.sizeOf([part]) > 1);
    return sizable.length > Math.min(room, parts.length) / 3
      ? this.bySize(parts, id, room)
      : this.byRange(members, id, room);
  }

  /** A page that needs ten services is more of the application than three that need none. */
  private weightOf(member: Member): number {
    return uniqueBy(nodesIn(member), (node) => this.topology.originalOf(node)).reduce(
      (sum, node) => sum + 1 + NEEDS.weight * Math.min(NEEDS.most, this.topology.needs(node).length),
      0,
    );
  }

  private nameOf(member: Member): string {
    return isGroup(member) ? member.name : this.topology.node(member).name;
  }

  /** Teams name related things alike: `ai-chat` and `ai-editor`, `OrderMapper` and `OrderItemMapper`. A large one stays by itself. */
  private byFirstWord(members: readonly Member[], id: string, room: number): Member[] {
    const large = Math.max(LEAST_ALIKE, (2 * this.sizeOf(members)) / room);
    const isLarge = (member: Member): boolean => this.sizeOf([member]) >= large;
    const gather = (named: readonly Named[]): Member[] => {
      const depth = sharedLength(named.map(({ words }) => words));
      return [...groupBy(named, ({ words }) => words[depth])].flatMap(([word, family]) => {
        const alike = family.map(({ member }) => member);
        if (word === undefined || family.length < LEAST_ALIKE) return alike;
        if (family.length > members.length / 2) return gather(family);
        const shared = sharedLength(family.map(({ words }) => words));
        const separators = new Set(family.map(({ words }) => /^[-./_]?/.exec(words[shared] ?? '')?.[0]));
        const name = `${item(family, 0).words.slice(0, shared).join('')}${separators.size === 1 ? [...separators].join() : ''}*`;
        return this.box(`${id}${name}:`, name, 'range', alike);
      });
    };
    const small = members.filter((member) => !isLarge(member));
    return [
      ...members.filter(isLarge),
      ...gather(small.map((member) => ({ member, words: this.nameOf(member).match(WORD) ?? [] }))),
    ];
  }

  /** The largest groups say most about a program, and those with a fault are what one looks for. */
  private bySize(members: readonly Member[], id: string, room: number): Member[] {
    const ranked = members
      .map((member) => ({
        member,
        size: this.weightOf(member),
        isMarked: nodesIn(member).some((node) => this.topology.isMarked(node)),
      }))
      .sort((a, b) => Number(b.isMarked) - Number(a.isMarked) || b.size - a.size)
      .map(({ member }) => member);
    const rest = ranked.splice(room - 1);
    return [...ranked, this.box(`${id}more:`, `${rest.length} more`, 'remainder', rest)];
  }

  private byRange(members: readonly Member[], id: string, room: number): Member[] {
    const named = members
      .map((member) => ({ member, name: this.nameOf(member) }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const count = Math.min(RANGES, room, Math.max(2, Math.ceil(named.length / RANGES)));
    const size = Math.ceil(named.length / count);
    const short = (name: string): string =>
      name.length > RANGE_NAME_LENGTH ? `${name.slice(0, RANGE_NAME_LENGTH - 1)}…` : name;
    return Array.from({ length: Math.ceil(named.length / size) }, (_, position) => {
      const part = named.slice(position * size, (position + 1) * size);
      const name = `${short(item(part, 0).name)} – ${short(item(part, part.length - 1).name)}`;
      const inner = part.map(({ member }) => member);
      return inner.length === 1 ? item(inner, 0) : this.box(`${id}${position}:`, name, 'range', inner);
    });
  }

  /** One long list is easier to search than ranges, as long as it makes a picture. */
  private box(id: string, name: string, kind: Group['kind'], members: Member[]): Group {
    const isShort = members.length <= this.limit * (kind === 'range' ? 1 : 4);
    return { id, name, kind, members: isShort ? members : this.byRange(members, id, this.limit) };
  }
}
