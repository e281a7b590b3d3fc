class BikeStore {
  free = new Set(['tandem', 'cargo bike']);

  take(bike) {
    return this.free.delete(bike);
  }
}

module.exports = BikeStore;
