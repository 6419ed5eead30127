package org.huberfl.internal.kernel;

import java.util.function.Supplier;

/**
 * A value that is made when it is first needed. Safe to share between threads.
 *
 * @param <T> its type
 */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private T value;

  /** Keeps the way to make the value. */
  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns the value. */
  public synchronized T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
