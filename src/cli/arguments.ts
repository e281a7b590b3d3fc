import { Argument, InvalidArgumentError } from 'commander';

export function folderArgument(): Argument {
  return new Argument('[dir]', "the project's root folder").default('.');
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}
