package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.json;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberfl.CvOptions;
import org.huberfl.Diagnostics;
import org.huberfl.HuberFusedLasso;
import org.huberfl.Noise;
import org.huberfl.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The tables of a fit have the columns of CPython's data frames. */
class FramesTest {
  /** A run of m points moves by lambda2 / m towards each neighbour in its chain. */
  @ParameterizedTest
  @EnumSource
  void segmentsKeepTheirChainsWhenTheOptionsChange(Guest guest) {
    eval(guest, "labels = ['a', 'a', 'a', 'a', 'a', 7]");
    eval(guest, "steps = signal([0, 0, 0, 0, 8, 3], {'lambda2': 1, 'tau': 99, 'chains': labels})");
    eval(guest, "labels[0] = 'b'");
    assertEquals(
        "{'chain':['a','a',7],'first':[0,4,5],'last':[3,4,5],'length':[4,1,1],'value':[0.25,7,3]}",
        json(guest, "steps.segments_frame()"));
    assertEquals(
        "{'size':[4,1,1],'value':[0.25,7,3],'features':[[0,1,2,3],[4],[5]]}",
        json(guest, "steps.regions_frame()"));
  }

  /** Three edges join the two regions, so each moves by 3 lambda2 over its size. */
  @ParameterizedTest
  @EnumSource
  void regionsOfAnImageHaveBounds(Guest guest) {
    assertEquals(
        "{'size':[4,2],'value':[0.075,8.85],'first_0':[0,1],'last_0':[1,1],'first_1':[0,1],"
            + "'last_1':[2,2],'features':[[0,1,2,3],[4,5]]}",
        json(guest, "signal([[0, 0, 0], [0, 9, 9]], {'lambda2': 0.1, 'tau': 99}).regions_frame()"));
  }

  @ParameterizedTest
  @EnumSource
  void theNullModelOfAnEstimatorAndOfAPath(Guest guest) {
    assertEquals(
        "{'first':[0],'last':[5],'length':[6],'value':[0]}",
        json(guest, "Model({'lambda1': 99}).fit(X, y).segments_frame()"));
    eval(guest, "empty = path(X, y, {'lambdas': [99], 'grid': [3, 2]}).at(99)");
    assertEquals(
        "{'size':[6],'value':[0],'first_0':[0],'last_0':[2],'first_1':[0],'last_1':[1],"
            + "'features':[[0,1,2,3,4,5]]}",
        json(guest, "empty.regions_frame()"));
    assertContains(
        "A path keeps no diagnostics", failure(guest, "empty.diagnostics_frame()").getMessage());
    assertEquals(20, numbers(guest, "empty.fit(X, y).diagnostics_frame().residual").length);
    for (String table : new String[] {"segments", "regions", "diagnostics"}) {
      assertContains(
          "not fitted yet", failure(guest, "Model({})." + table + "_frame()").getMessage());
    }
  }

  @ParameterizedTest
  @EnumSource
  void diagnosticsSayWhyARowStandsOut(Guest guest) {
    Simulation data = HuberFusedLasso.simulate(60, 20, Noise.GAUSSIAN, 1);
    double[][] x = data.x();
    double[] y = data.y();
    double[] weights = IntStream.range(0, 60).mapToDouble(i -> i == 0 ? 0 : 1).toArray();
    y[1] += 100;
    y[2] += 100;
    x[2] = Arrays.stream(x[2]).map(it -> 20 * it).toArray();
    Guests.bind(guest, "spoiled", new Object[] {x, y, weights});
    String rest = ".fit(spoiled[0], spoiled[1], spoiled[2]).diagnostics_frame()";

    eval(guest, "table = ModelCV({'random_state': 1, 'screen': true})" + rest);
    CvOptions options = CvOptions.defaults().seed(1).screen(true);
    Diagnostics expected =
        HuberFusedLasso.builder().build().crossValidate(x, y, weights, options).fit().diagnostics();
    assertArrayEquals(expected.residuals(), numbers(guest, "table.residual"));
    assertArrayEquals(expected.zScores(), numbers(guest, "table.z_score"));
    assertArrayEquals(expected.distances(), numbers(guest, "table.distance"));
    assertEquals(
        "[['weight 0',false,false],['dropped: large residual',true,true],"
            + "['dropped: far in X and badly predicted',true,true],['',false,false]]",
        firstVerdicts(guest));

    eval(guest, "table = Model({'lambda1': 99, 'tau': 1})" + rest);
    assertContains("['large residual',true,false],['large residual, and far", firstVerdicts(guest));
  }

  private static String firstVerdicts(Guest guest) {
    String row = "[table.reason[%d], table.flagged[%<d], table.dropped[%<d]]";
    return json(guest, IntStream.range(0, 4).mapToObj(row::formatted).toList().toString());
  }

  @Test
  void pythonsTablesAreDictsThatCopiesStillMake() {
    String script =
        """
        from copy import deepcopy
        table = deepcopy(signal([1, 1], {})).segments_frame()
        table == {"first": [0], "last": [1], "length": [2], "value": [1]} == deepcopy(table)
        """;
    assertTrue(eval(Guest.PYTHON, script).asBoolean());
    assertContains(
        "The columns are first, last, length, value; there is no size",
        failure(Guest.PYTHON, "table.size").getMessage());
  }
}
