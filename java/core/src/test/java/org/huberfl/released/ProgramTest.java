package org.huberfl.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.huberfl.CrossValidation;
import org.huberfl.CrossValidation.Candidate;
import org.huberfl.CvOptions;
import org.huberfl.Fit;
import org.huberfl.FitPath;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Metrics;
import org.huberfl.Monitor;
import org.huberfl.Noise;
import org.huberfl.PathOptions;
import org.huberfl.Segment;
import org.huberfl.Simulation;
import org.huberfl.Solver;
import org.huberfl.StopRule;
import org.huberfl.testing.Case;
import org.huberfl.testing.Challenger;
import org.huberfl.testing.Expect;
import org.huberfl.testing.Golden;
import org.huberfl.testing.Objective;
import org.junit.jupiter.api.Test;

/** A user's program: it calls every released option itself, and judges by independent optima. */
class ProgramTest {
  private static final Golden PLAIN = Golden.small("plain");
  private static final Case DATA = PLAIN.toCase();
  private static final double[][] X = DATA.x();
  private static final double[] Y = DATA.y();

  private static HuberFusedLasso.Builder plain() {
    return HuberFusedLasso.builder().lambda1(0.03).lambda2(0.08).tau(0.8);
  }

  private static void assertOptimal(Case data, Fit fit) {
    Expect.optimal(data, fit, Challenger.upperBound(data, fit), 1e-6);
  }

  @Test
  void fitsWithEveryOptionOfTheModel() {
    Golden golden = Golden.small("everything");
    Case data = golden.toCase();
    String[] names = (String[]) data.options().get("chains");
    HuberFusedLasso.Builder builder =
        HuberFusedLasso.builder()
            .lambda1(data.number("lambda1"))
            .lambda2(data.number("lambda2"))
            .tau(data.number("tau"))
            .intercept(data.flag("intercept", true))
            .standardize(true)
            .penaltyFactor(data.numbers("penalty_factor"))
            .fusionWeights(data.numbers("fusion_weights"));
    double[] weights = data.numbers("weights");
    int[] codes = Arrays.stream(names).mapToInt(String::hashCode).toArray();
    for (Fit fit :
        List.of(
            builder.chains(names).build().fit(data.x(), data.y(), weights),
            builder.chains(codes).build().fit(data.sparse(), data.y(), weights))) {
      Expect.optimal(data, fit, golden.optimum(), 1e-6);
    }
    assertOptimal(DATA.with("intercept", false), plain().intercept(false).build().fit(X, Y, null));
  }

  @Test
  void fitsWithEveryOptionOfTheSolvers() {
    Fit first = plain().build().fit(new DMatrixRMaj(X), Y);
    for (HuberFusedLasso.Builder builder :
        List.of(
            plain().solver(Solver.AUTO).start(first.coefficients()).threads(-1),
            plain().solver(Solver.SPADMM).sigma(2).rho(1).maxIter(50_000).threads(2),
            plain().solver(Solver.FHADMM).stopRule(StopRule.GAP).tol(1e-7))) {
      Expect.optimal(DATA, builder.build().fit(X, Y), PLAIN.optimum(), 1e-6);
    }
    Fit papers =
        plain().solver(Solver.SPADMM).stopRule(StopRule.RELERR).tol(1e-9).build().fit(X, Y);
    Expect.close(PLAIN.optimum(), papers.objective(), 1e-6);
    assertArrayEquals(first.predict(X), first.predict(new DMatrixRMaj(X)), 1e-12);
  }

  @Test
  void fitsPaths() {
    HuberFusedLasso model = HuberFusedLasso.builder().tau(0.8).build();
    FitPath usual = model.path(new DMatrixRMaj(X), Y);
    assertEquals(100, usual.fits().size());
    assertEquals(0.5, usual.l1Ratio());
    Expect.close(1e-3, usual.lambdas()[99] / usual.lambdas()[0], 1e-12);
    assertArrayEquals(new double[X[0].length], usual.fits().get(0).coefficients());

    PathOptions brief = PathOptions.defaults().nLambda(3).lambdaMinRatio(0.01);
    double top = usual.lambdas()[0];
    Expect.close(
        new double[] {top, top / 10, top / 100}, model.path(X, Y, null, brief).lambdas(), 1e-12);

    PathOptions given = PathOptions.defaults().l1Ratio(3.0 / 11).lambdas(0.11, 1);
    FitPath path = model.path(DATA.sparse(), Y, null, given);
    assertArrayEquals(new double[] {0.11, 1}, path.lambdas());
    Expect.optimal(DATA, path.at(0.11), PLAIN.optimum(), 1e-6);
    assertThrows(IllegalArgumentException.class, () -> path.at(0.5));
  }

  @Test
  void crossValidatesAtTheDefaults() {
    HuberFusedLasso model = HuberFusedLasso.builder().build();
    CrossValidation validation = model.crossValidate(X, Y);
    List<Candidate> candidates = validation.candidates();
    assertArrayEquals(
        new double[] {0.02, 0.2, 0.9},
        candidates.stream().mapToDouble(Candidate::l1Ratio).distinct().sorted().toArray());
    Candidate best = candidates.stream().min(Comparator.comparing(Candidate::score)).orElseThrow();
    assertEquals(best, validation.chosen(validation.rule()));
    Expect.close(best.lambda() * best.l1Ratio(), validation.fit().lambda1(), 1e-12);
    assertOptimal(DATA, validation.fit());
    CvOptions stated = CvOptions.defaults().folds(5).seed(0).nLambda(40).score(CvOptions.Score.MAE);
    assertEquals(candidates, model.crossValidate(new DMatrixRMaj(X), Y, null, stated).candidates());
  }

  @Test
  void crossValidatesWithEveryOption() {
    HuberFusedLasso model = HuberFusedLasso.builder().build();
    CvOptions search =
        CvOptions.defaults()
            .l1Ratios(0.5)
            .taus(0.8)
            .lambdas(0.2)
            .score(CvOptions.Score.MSE)
            .rule(CvOptions.Rule.ONE_SE);
    int[] even = IntStream.range(0, Y.length / 2).map(k -> 2 * k).toArray();
    int[] odd = IntStream.of(even).map(row -> row + 1).toArray();
    double error = (heldOutError(even, odd) + heldOutError(odd, even)) / 2;
    for (CvOptions folds :
        List.of(
            search.foldIds(IntStream.range(0, Y.length).map(row -> row % 2).toArray()),
            search.splits(new int[][] {even, odd}, new int[][] {odd, even}))) {
      CrossValidation validation = model.crossValidate(X, Y, null, folds);
      assertEquals(CvOptions.Rule.ONE_SE, validation.rule());
      // Folds only rank settings, so their fits need not be exact.
      Expect.close(error, validation.chosen(CvOptions.Rule.MIN).score(), 0.01);
      assertOptimal(DATA, validation.fit(CvOptions.Rule.ONE_SE));
    }
    CvOptions brief = CvOptions.defaults().l1Ratios(1).taus(1).nLambda(2).lambdaMinRatio(0.1);
    List<Candidate> two = model.crossValidate(X, Y, null, brief.folds(3).seed(7)).candidates();
    Expect.close(0.1, two.get(1).lambda() / two.get(0).lambda(), 1e-12);
  }

  private static double heldOutError(int[] train, int[] test) {
    Challenger.Solution fit = Challenger.solve(DATA.rows(train).with(0.1, 0.1, 0.8));
    Objective model = new Objective(DATA);
    return IntStream.of(test)
        .mapToDouble(row -> Math.pow(model.residual(row, fit.coefficients(), fit.intercept()), 2))
        .average()
        .orElseThrow();
  }

  @Test
  void segmentsSignals() {
    double[] y = {0, 0, 0, 90, 0, Double.NaN, 0, 8, 8, 8, 8};
    HuberFusedLasso model = HuberFusedLasso.builder().lambda2(2).tau(1).build();
    Fit fit = model.signal(y);
    // Five points balance the outlier's pull of tau and the jump's of lambda2, and four the jump's.
    assertEquals(List.of(0, 7), fit.segments().stream().map(Segment::first).toList());
    Expect.close(
        new double[] {0.6, 7.5},
        fit.segments().stream().mapToDouble(Segment::value).toArray(),
        1e-12);
    assertArrayEquals(new int[] {3}, fit.outliers());
    double[] weights = {1, 1, 1, 0, 1, 1, 1, 2, 2, 2, 2};
    assertOptimal(Case.ofSignal(y).with("weights", weights), model.signal(y, weights));
  }

  @Test
  void listensAndCancels() {
    List<String> warnings = new ArrayList<>();
    List<Double> progress = new ArrayList<>();
    Monitor listener =
        new Monitor() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }

          @Override
          public void progress(double fraction) {
            progress.add(fraction);
          }
        };
    assertFalse(plain().maxIter(1).monitor(listener).build().fit(X, Y).converged());
    assertEquals(1, warnings.size());
    HuberFusedLasso.builder().monitor(listener).build().path(X, Y);
    assertEquals(1.0, progress.get(progress.size() - 1));
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThrows(CancellationException.class, () -> plain().monitor(impatient).build().fit(X, Y));
    assertThrows(IllegalArgumentException.class, () -> plain().lambda1(-1));
  }

  @Test
  void simulatesAndMeasures() {
    for (Noise noise : List.of(Noise.GAUSSIAN, Noise.T, Noise.LAPLACE, Noise.LOGNORMAL)) {
      Simulation drawn = HuberFusedLasso.simulate(8, 30, noise, 1);
      assertArrayEquals(drawn.y(), HuberFusedLasso.simulate(8, 30, noise, 1).y());
      assertTrue(Arrays.stream(drawn.coefficients()).anyMatch(value -> value != 0));
      assertEquals(1, Arrays.stream(drawn.scaled().x()).mapToDouble(r -> r[0] * r[0]).sum(), 1e-12);
    }
    double[] truth = {3, 4};
    double[] estimate = {3, 0};
    assertArrayEquals(
        new double[] {0.8, 2, 8, 0.5, 0.5},
        new double[] {
          Metrics.rlne(truth, estimate),
          Metrics.mae(truth, estimate),
          Metrics.mse(truth, estimate),
          Metrics.accuracy(truth, estimate),
          Metrics.recall(truth, estimate)
        },
        1e-15);
  }
}
