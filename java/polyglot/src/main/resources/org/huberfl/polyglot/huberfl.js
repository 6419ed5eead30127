// Defines the global `huberfl`, with the names of the Python package. Java converts and checks
// every argument and holds every default: an option that is null or undefined is unset.
(connect) => {
  "use strict";

  const ERRORS = { type: TypeError, input: RangeError, memory: RangeError };

  const java = connect({
    list: (entries) => Array.from(entries),
    table: (pairs) => Object.fromEntries(pairs),
    records: (_type, fields, rows) =>
      rows.map((row) => Object.fromEntries(fields.map((field, k) => [field, row[k]]))),
    raise: (kind, message) => {
      throw new (ERRORS[kind] ?? Error)(message);
    },
    warn: (kind, message) =>
      console.warn(`${kind === "convergence" ? "Convergence" : "User"}Warning: ${message}`),
  });

  /** Copies options, and refuses a number or a list that was put in their place. */
  function named(options) {
    if (Object.prototype.toString.call(options ?? {}) !== "[object Object]") {
      throw new TypeError("options must be a plain object, such as { tau: 1 }");
    }
    return { ...options };
  }

  /** Sets attributes from Java. Private ones stay out of JSON.stringify and Object.keys. */
  function adopt(target, attributes) {
    for (const [name, value] of Object.entries(attributes)) {
      const enumerable = !name.startsWith("_");
      Object.defineProperty(target, name, {
        value,
        enumerable,
        writable: true,
        configurable: true,
      });
    }
    return target;
  }

  function fitted(model, attribute) {
    if (model[attribute] === undefined) {
      throw new Error(`This ${model.constructor.name} is not fitted yet: call fit first.`);
    }
    return model[attribute];
  }

  const scores = (model, X) => java.predict(X, fitted(model, "coef_"), model.intercept_);

  /** Returns one of a result's tables: an object with an array for each column. */
  const frame = (result, name) => fitted(result, "_frame")(name);

  const labels = (values, classes) => values.map((score) => classes[score > 0 ? 1 : 0]);

  class Fit {
    segments_frame() {
      return frame(this, "segments");
    }

    regions_frame() {
      return frame(this, "regions");
    }
  }

  class Estimator extends Fit {
    #task;

    constructor(task, options) {
      super();
      this.#task = task;
      this.set_params(options);
    }

    get_params() {
      const given = java.options(this.#task).filter((name) => this[name] !== undefined);
      return Object.fromEntries(given.map((name) => [name, this[name]]));
    }

    set_params(options) {
      return Object.assign(this, java.check(this.#task, named(options)));
    }

    fit(X, y, sample_weight) {
      const data = { X, y, sample_weight, previous: this.coef_ };
      return adopt(this, java.run(this.#task, this.get_params(), data));
    }

    predict(X) {
      return scores(this, X);
    }

    score(X, y, sample_weight) {
      return java.score(y, this.predict(X), sample_weight);
    }

    diagnostics_frame() {
      if (this.coef_ !== undefined && this.diagnostics_ === undefined) {
        throw new RangeError("A path keeps no diagnostics. Call this model's fit to get them.");
      }
      return frame(this, "diagnostics");
    }
  }

  class HuberFusedLasso extends Estimator {
    constructor(options) {
      super("fit", options);
    }
  }

  class HuberFusedLassoCV extends Estimator {
    constructor(options) {
      super("cv", options);
    }

    fit(X, y, sample_weight, groups) {
      return adopt(this, java.run("cv", this.get_params(), { X, y, sample_weight, groups }));
    }

    predict_interval(X, level = 0.9) {
      const centres = this.predict(X);
      const half = this._half_width(level);
      return centres.map((centre) => [centre - half, centre + half]);
    }
  }

  class Classifier extends Estimator {
    decision_function(X) {
      return scores(this, X);
    }

    predict(X) {
      return labels(scores(this, X), this.classes_);
    }

    score(X, y, sample_weight) {
      return java.accuracy(y, this.predict(X), sample_weight, this.classes_);
    }
  }

  class HuberFusedLassoClassifier extends Classifier {
    constructor(options) {
      super("fit_classes", options);
    }
  }

  class HuberFusedLassoClassifierCV extends Classifier {
    constructor(options) {
      super("cv_classes", options);
    }

    fit(X, y, sample_weight, groups) {
      const data = { X, y, sample_weight, groups };
      return adopt(this, java.run("cv_classes", this.get_params(), data));
    }

    predict_proba(X) {
      return java.probabilities(scores(this, X), this.log_odds_slopes_);
    }

    predict_log_proba(X) {
      return java.log_probabilities(scores(this, X), this.log_odds_slopes_);
    }
  }

  class FitPath {
    get length() {
      return this.lambdas.length;
    }

    at(lambda) {
      const fit = this._at(lambda);
      const shared = java
        .options(this.classes ? "fit_classes" : "fit")
        .filter((name) => name in this._options);
      const options = Object.fromEntries(shared.map((name) => [name, this._options[name]]));
      const setting = { lambda1: fit.lambda1_, lambda2: fit.lambda2_, tau: fit.tau_ };
      if (this.classes) {
        const model = new HuberFusedLassoClassifier({ ...options, ...setting });
        return adopt(model, { ...fit, classes_: this.classes });
      }
      return adopt(new HuberFusedLasso({ ...options, ...setting }), fit);
    }

    predict(X, lambda) {
      if (lambda !== undefined && lambda !== null) {
        return this.at(lambda).predict(X);
      }
      const rows = this.decision_function(X);
      return this.classes ? rows.map((row) => labels(row, this.classes)) : rows;
    }

    decision_function(X, lambda) {
      return lambda === undefined || lambda === null
        ? java.predict_each(X, this.coef, this.intercept)
        : scores(this.at(lambda), X);
    }
  }

  class SignalFit extends Fit {}

  class Stability {
    static combine(parts) {
      return adopt(new Stability(), java.combine(Array.from(parts ?? [], (it) => it?._part)));
    }

    features_frame() {
      return frame(this, "features");
    }

    boundaries_frame() {
      return frame(this, "boundaries");
    }
  }

  class Changes {
    segments_frame() {
      return frame(this, "segments");
    }

    changes_frame() {
      return frame(this, "changes");
    }

    to_seg(sample = "sample") {
      return new Cohort({ [sample]: this }).to_seg();
    }

    to_bed(sample = "sample") {
      return new Cohort({ [sample]: this }).to_bed();
    }
  }

  class Cohort {
    constructor(samples) {
      const fits = Object.values(samples ?? {});
      if (fits.length === 0 || !fits.every((fit) => fit instanceof Changes)) {
        throw new TypeError("samples must map at least one name to a result of huberfl_changes.");
      }
      this.samples = samples;
      this.segments = Object.entries(samples).flatMap(([sample, fit]) =>
        fit.segments.map((segment) => ({ sample, ...segment })),
      );
      for (const name of ["changes", "intervals", "outliers", "noise_scale", "penalty"]) {
        this[name] = fits.map((fit) => fit[name]);
      }
    }

    get length() {
      return Object.keys(this.samples).length;
    }

    [Symbol.iterator]() {
      return Object.keys(this.samples).values();
    }

    get fitted() {
      return java.levels(Object.values(this.samples).map((fit) => fit.fitted));
    }

    segments_frame() {
      return this.#long("segments");
    }

    changes_frame() {
      return this.#long("changes");
    }

    #long(table) {
      const parts = Object.entries(this.samples).map(([name, fit]) => {
        const part = frame(fit, table);
        return { sample: part.chain.map(() => name), ...part };
      });
      const column = (key) => [key, parts.flatMap((part) => part[key])];
      return Object.fromEntries(Object.keys(parts[0]).map(column));
    }

    frequency(threshold = 0.2) {
      const levels = Object.values(this.samples).map((fit) => fit.fitted);
      return java.frequency(levels, threshold);
    }

    to_seg() {
      return this.#track("seg");
    }

    to_bed() {
      return this.#track("bed");
    }

    #track(kind) {
      const rows = this.segments.map(({ sample, chain, start, end, points, level }) => {
        const shift = this.samples[sample]._shift;
        return [sample, chain, start + shift, end + shift, points, level];
      });
      return java.track(kind, rows);
    }
  }

  /** A list of rows, or a plain object of named columns, is a cohort. */
  function huberfl_changes(y, options) {
    const by_column = y?.constructor === Object;
    const data = { y: by_column ? Object.values(y) : y, by_column };
    const found = java.run("changes", named(options), data);
    if (found.samples === undefined) {
      return adopt(new Changes(), found);
    }
    const names = Object.keys(by_column ? y : found.samples);
    const fits = names.map((name, j) => adopt(new Changes(), { ...found.samples[j], name }));
    return new Cohort(Object.fromEntries(fits.map((fit) => [fit.name, fit])));
  }

  const metric = (name) => (truth, estimate) =>
    java.run("metric", { metric: name }, { truth, estimate }).value;

  globalThis.huberfl = Object.freeze({
    __version__: java.version(),
    HuberFusedLasso,
    HuberFusedLassoCV,
    HuberFusedLassoClassifier,
    HuberFusedLassoClassifierCV,
    FitPath,
    SignalFit,
    Stability,
    Changes,
    Cohort,
    huberfl_changes,
    huberfl_path(X, y, options) {
      const _options = named(options);
      return adopt(new FitPath(), { ...java.run("path", _options, { X, y }), _options });
    },
    huberfl_stability: (X, y, options) =>
      adopt(new Stability(), java.run("stability", named(options), { X, y })),
    huberfl_signal: (y, options) =>
      adopt(new SignalFit(), java.run("signal", named(options), { y })),
    simulate: (n, p, options) => java.run("simulate", named(options), { n, p }),
    metrics: Object.fromEntries(
      ["rlne", "mae", "mse", "accuracy", "recall"].map((name) => [name, metric(name)]),
    ),
  });
};
