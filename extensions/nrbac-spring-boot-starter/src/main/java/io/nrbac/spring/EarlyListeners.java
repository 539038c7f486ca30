package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.NrbacListener;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.ListableBeanFactory;

/** Tells the listener beans of what happens during the start, before they are registered. */
final class EarlyListeners implements NrbacListener {
  private static final System.Logger LOG = System.getLogger("io.nrbac");

  private final ListableBeanFactory beans;
  private volatile List<String> names = List.of();

  EarlyListeners(ListableBeanFactory beans) {
    this.beans = beans;
  }

  void listenTo(Nrbac nrbac) {
    names = List.of(beans.getBeanNamesForType(NrbacListener.class, true, false));
    // An engine without listeners denies faster.
    if (!names.isEmpty()) {
      nrbac.addListener(this);
    }
  }

  void stop() {
    names = List.of();
  }

  @Override
  public void denied(Denial denial) {
    tell(listener -> listener.denied(denial));
  }

  @Override
  public void refused(RefusedChange refusal) {
    tell(listener -> listener.refused(refusal));
  }

  private void tell(Consumer<NrbacListener> news) {
    for (String name : names) {
      try {
        news.accept(beans.getBean(name, NrbacListener.class));
      } catch (RuntimeException e) {
        // A listener that is itself waiting for the bean that was denied cannot hear of it.
        if (!(e instanceof BeanCreationException creation
            && creation.contains(BeanCurrentlyInCreationException.class))) {
          LOG.log(System.Logger.Level.WARNING, "A listener failed: " + name, e);
        }
      }
    }
  }
}
