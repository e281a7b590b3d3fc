// Searches that pick the code worth evaluating. What that code does is never read off its text.

import type { Use } from '../../../../languages/ecmascript/index/uses';

const LOOKUP = String.raw`(?:(?:tryG|g)et(?:All)?(?:Named|Tagged)?(?:Async)?|resolve(?:All)?)\s*[<(]`;
const CHANGE = String.raw`(?:(?:re|un)?bind|register(?:Singleton|Type|Instance)?)\s*[<(]`;
const CONTAINER = String.raw`ontainer(?:\(\))?[?!]?\s*\.`;
const NEW_CONTAINER = String.raw`new\s+(?:\w+\.)?(?:Typed)?Container\b`;

/** A lookup on anything, or a new container. */
export const LOOKS_UP = new RegExp(String.raw`(?<!Promise|path)\.${LOOKUP}|${NEW_CONTAINER}`);
/** A lookup on something that is called a container, or a new container. */
export const LOOKS_UP_IN_CONTAINER = new RegExp(`${CONTAINER}${LOOKUP}|${NEW_CONTAINER}`);
/** The same, or a change to such a container. */
export const CALLS_CONTAINER = new RegExp(`${LOOKS_UP_IN_CONTAINER.source}|${CONTAINER}${CHANGE}`);

/** The names on which a container's methods are called. */
export const RECEIVERS: Use = {
  part: '',
  receiver: null,
  member: /^((tryG|g)et(All)?(Named|Tagged)?(Async)?|resolve(All)?|(re|un)?bind|register(Singleton|Type|Instance)?)$/,
};

export const REGISTERS = new RegExp(String.raw`\b${CHANGE}(?!this\))`);
export const MAKES_CONTAINER = /(?:new\s+|create|build|make)[\w.]*Container|\.createChild/;
/** Calls a container, or passes one on. */
export const USES_CONTAINER = new RegExp(
  [
    `${CONTAINER}(?:${LOOKUP}|${CHANGE}|load|is|parent|createChild)`,
    NEW_CONTAINER,
    String.raw`\b(?:ctx|context)\.(?:container|${LOOKUP})`,
    String.raw`[(,]\s*(?:this\.)?(?:container|ctx)\s*[,)]`,
    String.raw`bind(?:<.*>)?\([\w.]+\)\s*\.to`,
  ].join('|'),
);
