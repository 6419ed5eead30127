package org.huberfl;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.huberfl.internal.input.InputException;
import org.huberfl.internal.input.Job;
import org.huberfl.internal.input.Notice;
import org.huberfl.internal.kernel.Watch;
import org.huberfl.internal.kernel.Workers;
import org.huberfl.internal.model.Estimate;
import org.huberfl.internal.model.Shortfalls;
import org.huberfl.internal.options.Options;
import org.huberfl.internal.options.Settings;

/** One call of the facade as its {@link Monitor} sees it: progress, cancellation and warnings. */
final class Run {
  private final Monitor monitor;
  private final Settings settings;
  private final Job job;
  private final Set<Notice> told = ConcurrentHashMap.newKeySet();
  private double done;

  Run(Monitor monitor, Settings settings) {
    this.monitor = monitor;
    this.settings = settings;
    Thread caller = Thread.currentThread();
    Watch watch = new Watch(() -> caller.isInterrupted() || monitor.isCancelled(), this::report);
    int threads =
        settings.has(Options.THREADS)
            ? settings.get(Options.THREADS)
            : Runtime.getRuntime().availableProcessors();
    job = new Job(new Workers(threads, watch), this::tell);
    watch.check();
  }

  Job job() {
    return job;
  }

  private synchronized void report(double fraction) {
    if (fraction > done) {
      done = fraction;
      monitor.progress(fraction);
    }
  }

  /** Passes a warning on, once. A host's monitor words it in its own terms. */
  private void tell(Notice notice) {
    if (!told.add(notice)) {
      return;
    }
    if (monitor instanceof Notice.Receiver host) {
      host.notice(notice);
    } else {
      monitor.warning(InputException.inJava(notice.template()));
    }
  }

  Fit finish(Estimate estimate) {
    finish(List.of(estimate));
    return new Fit(estimate);
  }

  /** Ends the progress, and warns of the fits that fell short. */
  void finish(List<Estimate> estimates) {
    report(1);
    Shortfalls.report(estimates, settings.get(Options.TOL), job.notices());
  }
}
