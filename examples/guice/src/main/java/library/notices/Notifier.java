package library.notices;

import jakarta.inject.Inject;
import java.util.Set;

public class Notifier {
  private final Set<Channel> channels;

  @Inject
  Notifier(Set<Channel> channels) {
    this.channels = channels;
  }

  public void tell(String reader, String text) {
    channels.forEach(channel -> channel.send(reader, text));
  }
}
