package io.nrbac.internal.review;

import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.review.Availability;

/**
 * Which of 64 holders have something, with a bit for each as in a {@link Sweep}. Whoever has it now
 * also has it by choice, and whoever has it by choice also has it later.
 */
final class HolderBits {
  long now;
  long byChoice;
  long later;

  void add(HolderBits other) {
    now |= other.now;
    byChoice |= other.byChoice;
    later |= other.later;
  }

  void clear() {
    now = 0;
    byChoice = 0;
    later = 0;
  }

  HolderBits copy() {
    HolderBits copy = new HolderBits();
    copy.add(this);
    return copy;
  }

  long differingFrom(HolderBits other) {
    return (now ^ other.now) | (byChoice ^ other.byChoice) | (later ^ other.later);
  }

  Availability of(int lane) {
    if (Sweep.has(now, lane)) {
      return Availability.NOW;
    }
    if (Sweep.has(byChoice, lane)) {
      return Availability.BY_CHOICE;
    }
    return Sweep.has(later, lane) ? Availability.LATER : Availability.NONE;
  }
}
