import { inject, singleton } from 'tsyringe';

@singleton()
export class Spaces {
  private taken = 1;

  constructor(@inject('Capacity') private readonly capacity: number) {}

  release(): number {
    return this.capacity - --this.taken;
  }
}
