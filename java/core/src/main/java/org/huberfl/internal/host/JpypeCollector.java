package org.huberfl.internal.host;

import java.lang.ref.Reference;
import java.lang.reflect.Field;

/**
 * Keeps Java's garbage collections from starting Python's.
 *
 * <p>JPype learns of a collection when a phantom reference of its own is queued, and has no switch
 * for that. A cleared reference is never queued. This is done here and not in Python, where
 * wrapping the classes for reflection would add to the time of the first fit.
 */
public final class JpypeCollector {
  private JpypeCollector() {}

  /** Clears that reference, and returns whether this version of JPype has it. */
  public static boolean unlink() {
    try {
      Class<?> queue =
          ClassLoader.getSystemClassLoader().loadClass("org.jpype.ref.JPypeReferenceQueue");
      Field sentinel = queue.getDeclaredField("sentinel");
      sentinel.setAccessible(true);
      ((Reference<?>) sentinel.get(queue.getMethod("getInstance").invoke(null))).clear();
      return true;
    } catch (ReflectiveOperationException | RuntimeException e) {
      return false; // Fits are as right with the link, only slower.
    }
  }
}
