export interface Payment {
  take(pence: number): boolean;
}

export class SeasonTicket implements Payment {
  take() {
    return false;
  }
}

export class CardReader implements Payment {
  take(pence: number) {
    console.log(`Charged ${pence}p.`);
    return true;
  }
}
