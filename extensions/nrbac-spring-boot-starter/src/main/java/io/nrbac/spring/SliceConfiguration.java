package io.nrbac.spring;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;

/**
 * Marks a context as a test slice, where the engine may run from the seed in memory. Only the
 * slices' lists of imports name it, so a real application never has it.
 */
@AutoConfiguration
final class SliceConfiguration {
  static boolean isIn(ListableBeanFactory beans) {
    return beans.getBeanNamesForType(SliceConfiguration.class).length > 0;
  }
}
