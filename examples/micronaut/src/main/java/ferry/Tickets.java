package ferry;

interface Tickets {
  String issue(Route route);
}
