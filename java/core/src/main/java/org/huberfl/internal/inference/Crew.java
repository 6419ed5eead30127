package org.huberfl.internal.inference;

import org.huberfl.internal.input.Job;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/**
 * How threads are shared out. As in a search, independent fits run side by side only when the user
 * has asked for threads.
 *
 * @param across runs the fits
 * @param within is for the products of one fit
 */
record Crew(Workers across, Workers within) {
  static Crew of(Settings settings, Job job) {
    Workers one = new Workers(1, job.watch());
    return settings.has(Options.THREADS)
        ? new Crew(job.workers(), one)
        : new Crew(one, job.workers());
  }
}
