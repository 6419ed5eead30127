package org.huberfl.internal.penalty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberfl.testing.Samples;

class KnotsTest {
  private static void behavesLikeASortedList(
      Knots knots, Random random, ToDoubleFunction<List<Double>> add) {
    List<Double> sorted = new ArrayList<>();
    for (int step = 0; step < 300 || !sorted.isEmpty(); step++) {
      if (step < 300 && (sorted.isEmpty() || random.nextInt(5) < 3)) {
        sorted.add(add.applyAsDouble(sorted));
        Collections.sort(sorted);
      } else {
        boolean highest = random.nextBoolean();
        double expected = sorted.remove(highest ? sorted.size() - 1 : 0);
        int slot = knots.end(highest);
        assertArrayEquals(
            new double[] {expected, 2 * expected, 3 * expected},
            new double[] {knots.position(slot), knots.bend(slot), knots.jump(slot)});
        knots.removeEnd(highest);
      }
      assertEquals(sorted.isEmpty(), knots.isEmpty());
    }
  }

  @Property(seed = "1")
  void aHeapTakesKnotsAnywhere(@ForAll long seed) {
    Random random = Samples.random(seed);
    int range = 2 + random.nextInt(200);
    KnotHeap knots = new KnotHeap();
    behavesLikeASortedList(
        knots,
        random,
        sorted -> {
          double position = random.nextInt(range);
          knots.add(position, 2 * position, 3 * position);
          return position;
        });
  }

  @Property(seed = "1")
  void aQueueTakesKnotsAtItsEnds(@ForAll long seed) {
    Random random = Samples.random(seed);
    KnotQueue knots = new KnotQueue();
    behavesLikeASortedList(
        knots,
        random,
        sorted -> {
          boolean highest = random.nextBoolean();
          double end = sorted.isEmpty() ? 0 : sorted.get(highest ? sorted.size() - 1 : 0);
          double position = end + (highest ? 1 : -1) * random.nextInt(3);
          knots.addEnd(highest, position, 2 * position, 3 * position);
          return position;
        });
  }
}
