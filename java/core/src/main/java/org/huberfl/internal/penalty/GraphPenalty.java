package org.huberfl.internal.penalty;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.internal.graph.CutRatio;
import org.huberfl.internal.graph.Flow;
import org.huberfl.internal.graph.Graph;
import org.huberfl.internal.graph.GraphProx;
import org.huberfl.internal.graph.NodeTerms;
import org.huberfl.internal.kernel.FeatureSets;
import org.huberfl.internal.kernel.Vectors;
import org.huberfl.internal.kernel.Watch;

/**
 * The general penalty: {@code sum l1_j |beta_j| + ridge_j beta_j^2 / 2 + sum fusion_st |beta_s -
 * beta_t|} over the edges of a graph, and infinite outside limits that include 0. The ridge is the
 * same on all the nodes that edges join.
 */
public final class GraphPenalty implements Penalty {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** How far beyond beta {@link #conjugate} looks: well past it, with twelve digits left. */
  private static final double LONG_STEP = 1e4;

  private final Graph graph;
  private final double[] fusion;
  private final NodeTerms terms;

  /** The same l1 and fusion weights if the graph is a chain, whose prox is quicker; or null. */
  private final ChainPenalty chain;

  private final Flow hint;

  /** Takes over a weight per edge and an l1 weight per node. There is no ridge and no limit. */
  public GraphPenalty(Graph graph, double[] fusion, double[] l1) {
    this(graph, fusion, l1, null);
  }

  GraphPenalty(Graph graph, double[] fusion, double[] l1, ChainPenalty chain) {
    this(
        graph,
        fusion,
        new NodeTerms(
            l1,
            new double[l1.length],
            Vectors.filled(l1.length, -NO_LIMIT),
            Vectors.filled(l1.length, NO_LIMIT)),
        chain,
        Flow.NONE);
  }

  private GraphPenalty(
      Graph graph, double[] fusion, NodeTerms terms, ChainPenalty chain, Flow hint) {
    this.hint = hint;
    this.graph = graph;
    this.fusion = fusion;
    this.terms = terms;
    this.chain = chain;
  }

  /** Returns the graph. */
  public Graph graph() {
    return graph;
  }

  /** Returns the weight of each edge. The caller must not change them. */
  public double[] fusion() {
    return fusion;
  }

  /** Returns the terms that each feature has by itself. */
  public NodeTerms terms() {
    return terms;
  }

  @Override
  public GraphPenalty general() {
    return this;
  }

  @Override
  public double l1(int feature) {
    return terms.l1()[feature];
  }

  @Override
  public double ridge(int feature) {
    return terms.ridge()[feature];
  }

  @Override
  public GraphPenalty times(double lambda1, double lambda2) {
    double[] l1 = ChainPenalty.times(lambda1, terms.l1());
    return new GraphPenalty(
        graph,
        ChainPenalty.times(lambda2, fusion),
        new NodeTerms(l1, terms.ridge(), terms.lower(), terms.upper()),
        chain == null ? null : chain.times(lambda1, lambda2),
        Flow.NONE);
  }

  /** Returns this penalty with a ridge on the first features, and none on an intercept after. */
  public GraphPenalty withRidge(double ridge, int features) {
    double[] ridges = Arrays.copyOf(Vectors.filled(features, ridge), graph.nodes());
    return new GraphPenalty(
        graph,
        fusion,
        new NodeTerms(terms.l1(), ridges, terms.lower(), terms.upper()),
        chain,
        hint);
  }

  /** Returns this penalty, whose dual norm is then quick near the point that a flow proves. */
  public GraphPenalty withHint(Flow flow) {
    return new GraphPenalty(graph, fusion, terms, chain, flow);
  }

  /** Returns this penalty with other limits, which it takes over. */
  public GraphPenalty within(double[] lower, double[] upper) {
    return new GraphPenalty(
        graph, fusion, new NodeTerms(terms.l1(), terms.ridge(), lower, upper), chain, hint);
  }

  @Override
  public double value(double[] beta) {
    double sum = 0;
    for (int j = 0; j < beta.length; j++) {
      boolean outside = beta[j] < terms.lower()[j] || beta[j] > terms.upper()[j];
      sum += outside ? NO_LIMIT : l1(j) * Math.abs(beta[j]) + ridge(j) * beta[j] * beta[j] / 2;
    }
    for (int edge = 0; edge < fusion.length; edge++) {
      sum += fusion[edge] * Math.abs(beta[graph.from(edge)] - beta[graph.to(edge)]);
    }
    return sum;
  }

  @Override
  public Prox prox(Watch watch) {
    if (chain == null || !hasCommonLimits()) {
      GraphProx cuts = new GraphProx(graph, fusion, terms);
      return (z, step, out) -> cuts.apply(z, step, out, watch.quiet());
    }
    // Shrinking and clipping keep the order of neighbours, so they can follow the chain's prox.
    Prox plain = chain.prox(watch);
    return (z, step, out) -> {
      plain.apply(z, step, out);
      for (int j = 0; j < out.length; j++) {
        double shrunk = out[j] / (1 + step * ridge(j));
        out[j] = Math.max(terms.lower()[j], Math.min(terms.upper()[j], shrunk)) + 0.0;
      }
    };
  }

  private boolean hasCommonLimits() {
    for (int edge = 0; edge < fusion.length; edge++) {
      int from = graph.from(edge);
      int to = graph.to(edge);
      if (fusion[edge] > 0
          && (terms.lower()[from] != terms.lower()[to]
              || terms.upper()[from] != terms.upper()[to])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether a coefficient can go on for ever in a direction at no more than linear cost.
   */
  private boolean isOpen(int feature, int sign) {
    return ridge(feature) == 0
        && Double.isInfinite(sign > 0 ? terms.upper()[feature] : terms.lower()[feature]);
  }

  @Override
  public double dualNorm(double[] v, double floor, Watch watch) {
    if (ridge(0) > 0) {
      return floor;
    }
    CutRatio ratio = new CutRatio(graph, fusion, terms.l1(), hint);
    double rising = ratio.largest(v, 1, j -> isOpen(j, 1), floor, watch);
    return ratio.largest(v, -1, j -> isOpen(j, -1), rising, watch);
  }

  @Override
  public FeatureSets components() {
    return FeatureSets.ofLabels(graph.regions(fusion, null));
  }

  /** Returns whether a component's common level can move in a direction for nothing. */
  private boolean isFree(FeatureSets components, int k, int sign) {
    return components.all(k, j -> l1(j) == 0 && isOpen(j, sign));
  }

  @Override
  public FeatureSets freeSets() {
    FeatureSets components = components();
    return components.select(k -> isFree(components, k, 1) && isFree(components, k, -1));
  }

  @Override
  public FeatureSets activeSets(double[] beta) {
    FeatureSets regions = FeatureSets.ofLabels(graph.regions(fusion, beta));
    return regions.select(k -> regions.all(k, j -> !isKink(j, beta[j])));
  }

  private boolean isKink(int feature, double value) {
    return (value == 0 && l1(feature) > 0)
        || value == terms.lower()[feature]
        || value == terms.upper()[feature];
  }

  @Override
  public GraphPenalty around(double[] beta) {
    double[] lower = new double[beta.length];
    double[] upper = new double[beta.length];
    for (int j = 0; j < beta.length; j++) {
      lower[j] = beta[j] == terms.lower()[j] ? beta[j] : -NO_LIMIT;
      upper[j] = beta[j] == terms.upper()[j] ? beta[j] : NO_LIMIT;
    }
    return within(lower, upper);
  }

  @Override
  public GraphPenalty freedAlong(double[] v) {
    if (IntStream.range(0, v.length).noneMatch(j -> l1(j) == 0 && isOpen(j, 1) != isOpen(j, -1))) {
      return this;
    }
    FeatureSets components = components();
    FeatureSets escaping =
        components.select(
            k -> {
              int sign = components.sum(k, v) > 0 ? 1 : -1;
              return isFree(components, k, sign) && !isFree(components, k, -sign);
            });
    double[] lower = terms.lower().clone();
    double[] upper = terms.upper().clone();
    for (int j : escaping.members()) {
      lower[j] = -NO_LIMIT;
      upper[j] = NO_LIMIT;
    }
    return escaping.count() == 0 ? this : within(lower, upper);
  }

  /**
   * The prox gives a point b and a subgradient {@code v - d} there. So for every x, {@code v . x -
   * penalty(x) <= v . b - penalty(b) + sum d_j (x_j - b_j) - ridge_j (x_j - b_j)^2 / 2}, whose last
   * terms are maximised one by one. Without a ridge, no x gains by going beyond the largest finite
   * limit, since the dual norm is at most 1.
   */
  @Override
  public double conjugate(double[] v, double[] beta, Watch watch) {
    double reach = 0;
    for (int j = 0; j < v.length; j++) {
      reach = terms.lower()[j] > -NO_LIMIT ? Math.max(reach, -terms.lower()[j]) : reach;
      reach = terms.upper()[j] < NO_LIMIT ? Math.max(reach, terms.upper()[j]) : reach;
    }
    if ((reach == 0 && ridge(0) == 0) || Vectors.norm(v) == 0) {
      return 0;
    }
    double step = LONG_STEP * Vectors.powerOfTwoNear(Vectors.norm(beta)) / Vectors.norm(v);
    double[] z = beta.clone();
    Vectors.add(step, v, z);
    double[] b = new double[z.length];
    prox(watch).apply(z, step, b);
    double bound = Vectors.dot(v, b) - value(b);
    for (int j = 0; j < b.length; j++) {
      double d = (b[j] - beta[j]) / step;
      double best = ridge(j) > 0 ? b[j] + d / ridge(j) : Math.copySign(reach, d);
      double move = Math.max(terms.lower()[j], Math.min(terms.upper()[j], best)) - b[j];
      bound +=
          ridge(j) > 0 && isInside(j, best)
              ? d * d / ridge(j) / 2
              : move * (d - ridge(j) * move / 2);
    }
    return bound;
  }

  private boolean isInside(int feature, double value) {
    return value >= terms.lower()[feature] && value <= terms.upper()[feature];
  }

  @Override
  public double pull(int feature) {
    return l1(feature) + graph.strength(feature, fusion) / 2;
  }

  @Override
  public Layout layout(double[] beta, int p) {
    return chain != null ? chain.layout(beta, p) : Layout.of(graph.regions(fusion, beta), p);
  }
}
