export function writeParser(): string;
