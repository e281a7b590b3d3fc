class RentalDesk {
  constructor({ bikeStore, priceList, customer }) {
    this.bikeStore = bikeStore;
    this.priceList = priceList;
    this.customer = customer;
  }

  rent(bike, days) {
    if (!this.bikeStore.take(bike)) return `The ${bike} is out.`;
    return `${this.customer.name} pays ${this.priceList.priceFor(days)} for the ${bike}.`;
  }
}

module.exports = RentalDesk;
