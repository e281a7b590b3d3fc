const { asValue, createContainer, Lifetime } = require('awilix');

const container = createContainer({ strict: true });

container.loadModules([['stores/*.js', Lifetime.SINGLETON], ['services/*.js', Lifetime.SCOPED]], {
  cwd: __dirname,
  formatName: 'camelCase',
});
container.register({ dailyRate: asValue(12) });

// Each visit to the counter has a scope of its own.
const visit = container.createScope();
visit.register({ customer: asValue({ name: 'Ada' }) });

console.log(visit.resolve('rentalDesk').rent('tandem', 2));
