package org.huberfl.internal.descent;

import java.util.Arrays;

/**
 * The changes of a derivative along a line, to be read in the order of their steps. It is a binary
 * heap on plain arrays, since a search makes an event for most rows and reads few.
 */
final class Events {
  /** By the order of adding. */
  private double[] bends = new double[16];

  private double[] jumps = new double[16];
  private Kink[] kinks = new Kink[16];

  /** By place in the heap. */
  private double[] steps = new double[16];

  private int[] numbers = new int[16];
  private int size;
  private int current;
  private double currentStep;

  void clear() {
    size = 0;
  }

  /**
   * Adds an event.
   *
   * @param bend the change of the second derivative
   * @param jump that of the first
   * @param kink null for a row's event
   */
  void add(double step, double bend, double jump, Kink kink) {
    if (size == steps.length) {
      bends = Arrays.copyOf(bends, 4 * size);
      jumps = Arrays.copyOf(jumps, 4 * size);
      kinks = Arrays.copyOf(kinks, 4 * size);
      steps = Arrays.copyOf(steps, 4 * size);
      numbers = Arrays.copyOf(numbers, 4 * size);
    }
    bends[size] = bend;
    jumps[size] = jump;
    kinks[size] = kink;
    steps[size] = step;
    numbers[size] = size;
    size++;
  }

  /** Ends the adding. */
  void order() {
    for (int place = size / 2 - 1; place >= 0; place--) {
      sink(place, steps[place], numbers[place]);
    }
  }

  /** Goes on to the earliest event that is left, and returns whether there was one. */
  boolean advance() {
    if (size == 0) {
      return false;
    }
    current = numbers[0];
    currentStep = steps[0];
    size--;
    sink(0, steps[size], numbers[size]);
    return true;
  }

  private void sink(int from, double step, int number) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && steps[child + 1] < steps[child] ? 1 : 0;
      if (steps[child] >= step) {
        break;
      }
      steps[place] = steps[child];
      numbers[place] = numbers[child];
      place = child;
    }
    steps[place] = step;
    numbers[place] = number;
  }

  double step() {
    return currentStep;
  }

  double bend() {
    return bends[current];
  }

  double jump() {
    return jumps[current];
  }

  Kink kink() {
    return kinks[current];
  }
}
