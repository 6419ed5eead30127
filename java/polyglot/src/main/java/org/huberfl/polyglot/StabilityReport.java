package org.huberfl.polyglot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.Proxy;
import org.huberfl.Stability;
import org.huberfl.Stability.Boundary;
import org.huberfl.Stability.Selection;

/** A stability selection as a script sees it. The script holds this too, but cannot open it. */
record StabilityReport(Stability stability, Layout layout) implements Proxy {
  /** Adds up the reports that a script's results hold, with null for anything else. */
  static StabilityReport combine(Value parts) {
    List<StabilityReport> reports = new ArrayList<>();
    for (int k = 0; k < parts.getArraySize(); k++) {
      Value part = parts.getArrayElement(k);
      if (part.isProxyObject() && part.asProxyObject() instanceof StabilityReport report) {
        reports.add(report);
      }
    }
    if (reports.isEmpty() || reports.size() < parts.getArraySize()) {
      throw Failure.type("parts must hold one or more results of huberfl_stability");
    }
    Stability sum = Stability.combine(reports.stream().map(StabilityReport::stability).toList());
    return new StabilityReport(sum, reports.get(0).layout());
  }

  Map<String, Object> attributes(Natives natives) {
    List<Boundary> boundaries = stability.boundaries();
    long[] numbers = stability.subsampleNumbers();
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.putAll(lists(natives, "", stability.features()));
    attributes.putAll(
        lists(natives, "boundary_", boundaries.stream().map(Boundary::selection).toList()));
    attributes.put(
        "boundaries",
        natives.list(
            boundaries.stream()
                .map(it -> natives.list(List.of(it.first(), it.second())))
                .toList()));
    attributes.put("subsamples", natives.list(numbers.length, k -> numbers[k]));
    attributes.put("seed", stability.seed());
    attributes.put("_part", this);
    attributes.put("_frame", natives.function(a -> frame(a[0].asString()).toGuest(natives)));
    return attributes;
  }

  private static Map<String, Object> lists(Natives natives, String prefix, List<Selection> all) {
    Map<String, Object> lists = new LinkedHashMap<>();
    lists.put(prefix + "frequency", natives.list(all.size(), k -> all.get(k).frequency()));
    lists.put(prefix + "sign", natives.list(all.size(), k -> all.get(k).sign()));
    lists.put(prefix + "positive", natives.list(all.size(), k -> all.get(k).positive()));
    lists.put(prefix + "negative", natives.list(all.size(), k -> all.get(k).negative()));
    return lists;
  }

  private Frame<?> frame(String name) {
    if (name.equals("boundaries")) {
      return withShares(
          new Frame<>(stability.boundaries())
              .with("first", Boundary::first)
              .with("second", Boundary::second),
          Boundary::selection);
    }
    List<Selection> features = stability.features();
    return withShares(
        Frame.numbered(features.size())
            .with("feature", j -> j)
            .withIf(layout.hasChains(), "chain", layout::chain),
        features::get);
  }

  private <T> Frame<T> withShares(Frame<T> frame, Function<T, Selection> selection) {
    double fits = stability.subsamples();
    return frame
        .with("frequency", selection.andThen(Selection::frequency))
        .with("sign", selection.andThen(Selection::sign))
        .with("share_positive", selection.andThen(it -> it.positive() / fits))
        .with("share_negative", selection.andThen(it -> it.negative() / fits));
  }
}
