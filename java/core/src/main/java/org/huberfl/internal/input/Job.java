package org.huberfl.internal.input;

import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;

/**
 * What a piece of work has beside its data and options.
 *
 * @param workers threads, progress and cancellation
 * @param notices where its warnings go
 */
public record Job(Workers workers, Notice.Receiver notices) {
  /** Returns the watch that carries progress and cancellation. */
  public Watch watch() {
    return workers.watch();
  }

  /** Returns this job under another watch. */
  public Job under(Watch watch) {
    return new Job(new Workers(workers.threads(), watch), notices);
  }
}
