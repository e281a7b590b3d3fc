export interface Tariff {
  pence(minutes: number): number;
}

export class HourlyTariff implements Tariff {
  pence(minutes: number) {
    return Math.ceil(minutes / 60) * 180;
  }
}
