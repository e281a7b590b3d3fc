// The fault: main.js registers the rate as dailyRate.
module.exports = function makePriceList({ dailyRates }) {
  return { priceFor: (days) => days * dailyRates };
};
