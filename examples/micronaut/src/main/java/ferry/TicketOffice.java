package ferry;

import io.micronaut.context.annotation.Context;
import jakarta.inject.Named;

@Context
class TicketOffice {
  private final Tickets tickets;
  private final Route route;

  TicketOffice(Tickets tickets, @Named("island") Route route) {
    this.tickets = tickets;
    this.route = route;
  }

  String sell() {
    return tickets.issue(route);
  }
}
