package library.notices;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;

public class NoticeModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder<Channel> channels = Multibinder.newSetBinder(binder(), Channel.class);
    channels.addBinding().to(EmailChannel.class);
    channels.addBinding().to(SlipPrinter.class);
  }
}
