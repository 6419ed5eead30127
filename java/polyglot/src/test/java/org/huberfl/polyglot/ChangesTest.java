package org.huberfl.polyglot;

import static org.huberfl.polyglot.Guests.assertContains;
import static org.huberfl.polyglot.Guests.eval;
import static org.huberfl.polyglot.Guests.failure;
import static org.huberfl.polyglot.Guests.json;
import static org.huberfl.polyglot.Guests.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** huberfl_changes in scripts, on series that can be worked by hand. */
class ChangesTest {
  private static String call(Guest guest, String y, String options) {
    return "huberfl.huberfl_changes(" + y + (guest == Guest.PYTHON ? ", **" : ", ") + options + ")";
  }

  @ParameterizedTest
  @EnumSource
  void aSeries(Guest guest) {
    String options =
        """
        {"chains": ["a", "a", "a", "a", "a", "a", "a", "a", 7], "noise_scale": 1, "penalty": 10,
         "positions": [5, 10, 20, 30, 40, 50, 60, 70, 5], "weights": null}""";
    eval(guest, "found = " + call(guest, "[1, 90, 3, null, 21, 19, 20, 20, 5]", options));
    assertArrayEquals(new double[] {2, 2, 2, 2, 20, 20, 20, 20, 5}, numbers(guest, "found.fitted"));
    assertArrayEquals(new double[] {3, 4}, numbers(guest, "found.intervals[0]"));
    assertArrayEquals(
        new double[] {4, 1, 23, 0.5, 7},
        numbers(
            guest,
            "[found.changes[0], found.outliers[0], found.objective,"
                + " found.segments[1].std_error, found.segments[2].chain]"));
    assertEquals(
        "a\t4\t20\t%3Dx:2.0000\na\t39\t70\t%3Dx:20.0000\n7\t4\t5\t%3Dx:5.0000\n",
        eval(guest, "found.to_bed('=x')").asString());
    assertEquals(
        "[[1,90,3,null,21,19,20,20,5],[5,10,20,30,40,50,60,70,5],null]",
        json(guest, "[found.y, found.positions, found.name]"));
    assertEquals(
        "{'chain':['a'],'change':[4],'lower':[3],'upper':[4],'position':[40],"
            + "'lower_position':[30],'upper_position':[40],'before':[2],'after':[20]}",
        json(guest, "found.changes_frame()"));
    assertEquals(
        "{'chain':['a','a',7],'first':[0,4,8],'last':[3,7,8],'start':[5,40,5],'end':[20,70,5],"
            + "'points':[3,4,1],'level':[2,20,5],'std_error':[0.707107,0.5,1]}",
        json(guest, "found.segments_frame()"));
  }

  @ParameterizedTest
  @EnumSource
  void aCohortByRowsOrByNamedColumns(Guest guest) {
    String options = "{\"noise_scale\": 0.1}";
    eval(guest, "rows = " + call(guest, "[[0, -1], [0, -1], [2, -1], [2, -1]]", options));
    eval(guest, "named = " + call(guest, "{'a': [0, 0, 2, 2], 'b': [-1, -1, -1, -1]}", options));
    assertArrayEquals(new double[] {2}, numbers(guest, "rows.samples[0].changes"));
    assertArrayEquals(new double[] {0, 0, 0.5, 0.5}, numbers(guest, "rows.frequency()['gained']"));
    assertArrayEquals(new double[4], numbers(guest, "named.frequency(1)['lost']"));
    assertEquals("b", eval(guest, "named.segments[2].sample").asString());
    assertContains(
        "seg.mean\na\t1\t1\t2\t2\t0\na\t1\t3\t4\t2\t2\nb\t1\t1\t4\t4\t-1\n",
        eval(guest, "named.to_seg()").asString());
  }

  @ParameterizedTest
  @EnumSource
  void aCohortGathersItsSamples(Guest guest) {
    String options = "{'noise_scale': 0.1, 'penalty': 5}";
    eval(guest, "cohort = " + call(guest, "{'a': [1, 1, 1, 1], 'b': [0, 0, 2, 2]}", options));
    assertEquals(
        "[[[1,0],[1,0],[1,2],[1,2]],[[],[2]],[[],[[2,2]]],[[],[]],[0.1,0.1],[5,5]]",
        json(
            guest,
            "[cohort.fitted, cohort.changes, cohort.intervals, cohort.outliers, cohort.noise_scale, cohort.penalty]"));
    assertEquals(
        "[2,['a','b']]",
        json(
            guest,
            guest == Guest.PYTHON
                ? "[len(cohort), list(cohort)]"
                : "[cohort.length, [...cohort]]"));
    assertEquals(
        "['b',[0,0,2,2],null]",
        json(
            guest,
            "[cohort.samples['b'].name, cohort.samples['b'].y, cohort.samples['b'].positions]"));
    assertEquals(
        "{'sample':['b'],'chain':[1],'change':[2],'lower':[2],'upper':[2],'position':[2],"
            + "'lower_position':[2],'upper_position':[2],'before':[0],'after':[2]}",
        json(guest, "cohort.changes_frame()"));
    assertContains(
        "{'sample':['a','b','b'],'chain':[1,1,1],'first':[0,0,2],'last':[3,1,3],",
        json(guest, "cohort.segments_frame()"));
    assertEquals("[0.5,0.5,1,1]", json(guest, "cohort.frequency().gained"));

    String gather = (guest == Guest.JS ? "new " : "") + "huberfl.Cohort";
    assertContains("TypeError: samples must", failure(guest, gather + "({'a': X})").getMessage());
    String uneven =
        "({'a': cohort.samples['a'], 'c': " + call(guest, "[1, 1]", options) + "}).fitted";
    assertContains("fitted has length 2", failure(guest, gather + uneven).getMessage());
  }

  @Test
  void pythonWritesToStreams() {
    String script =
        """
        import io
        stream, one = io.StringIO(), huberfl.huberfl_changes({"a": [3, 3]}, noise_scale=1)
        one.write_bed(stream), one["a"].write_bed(stream, "b"), one["a"].write_seg(stream)
        stream.getvalue()
        """;
    assertEquals(
        """
        1\t0\t2\ta:3.0000
        1\t0\t2\tb:3.0000
        ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean
        a\t1\t1\t2\t2\t3
        """,
        eval(Guest.PYTHON, script).asString());
    assertContains("See to_seg()", failure(Guest.PYTHON, "one.write_seg('a.seg')").getMessage());
  }

  @ParameterizedTest
  @EnumSource
  void errorsAndWarningsAreTheGuestsOwn(Guest guest) {
    String[][] cases = {
      {"[[1, 2], [3]]", "{}", "y has 1 values in row 1, but 2 in row 0"},
      {"[1, 2]", "{'weights': [1]}", "weights has length 1"},
      {"[1, 2]", "{'n_samples': 2}", "n_samples is not an option of huberfl_changes"},
      {"5", "{}", "y must be a list"},
      {"{}", "{}", "y has no samples"}
    };
    for (String[] it : cases) {
      assertContains(it[2], failure(guest, call(guest, it[0], it[1])).getMessage());
    }
    Guests.takeErr();
    eval(guest, call(guest, "[1, 1, 1]", "{'positions': [1, 3, 2]}"));
    assertContains("UserWarning: positions falls within a chain at row 2", Guests.takeErr());
  }
}
