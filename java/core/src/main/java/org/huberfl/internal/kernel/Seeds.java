package org.huberfl.internal.kernel;

import java.util.Random;

/** Random numbers that are the same on every Java version. */
public final class Seeds {
  private Seeds() {}

  /**
   * Returns a generator for a seed. {@link Random}'s algorithm is fixed by its specification, but
   * neighbouring seeds start alike, so the seed is mixed first, as SplitMix64 does.
   */
  public static Random random(long seed) {
    long z = seed + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return new Random(z ^ (z >>> 31));
  }
}
