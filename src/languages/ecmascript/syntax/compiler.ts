// The compiler of ts-morph, without the manipulation layer that only fixes need.
export { ts } from '@ts-morph/common';
