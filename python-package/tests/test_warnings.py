"""What the core has to say about the data reaches the user in Python's terms."""

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

from huberfl import huberfl_signal, plot
from support import assert_close, every_task, problem

matplotlib.use("Agg")
X, y = problem()


@every_task
@pytest.mark.parametrize(
    ("labels", "named"),
    [
        (None, "column 2 "),
        (list("abcdefghijkl"), "column 'c' "),
        (range(900, 912), r"column 2 \(labelled 902\) "),
    ],
    ids=["none", "text", "numbers"],
)
def test_a_column_that_dwarfs_the_others_is_named(fit, labels, named):
    uneven = pd.DataFrame(X * np.where(np.arange(12) == 2, 1e7, 1), columns=labels)
    with pytest.warns(UserWarning, match=f"{named}.*standardize") as caught:
        fit(uneven, y)
    assert [it.category for it in caught] == [UserWarning]


def test_a_chain_with_no_data_has_no_level_and_still_prints_and_plots():
    values = [1, 1, 1, np.nan, np.nan]
    with pytest.warns(UserWarning, match="chain"):
        fit = huberfl_signal(values, chains=list("aaabb"), lambda2=1, tau=1)
    np.testing.assert_allclose(fit.fitted, values)
    assert "5 points" in repr(fit)
    assert fit.segments_frame()["chain"].iloc[0] == "a"
    figure = plot.signal(fit, values).figure
    figure.canvas.draw()
    pyplot.close(figure)


def test_chains_that_are_interleaved_are_reported():
    with pytest.warns(UserWarning, match="chains"):
        huberfl_signal(y, chains=["chr1", "chr2"] * 20)


@every_task
def test_a_row_of_weight_0_may_hold_anything(fit):
    weights, spoiled_X, spoiled_y = np.ones(40), X.copy(), y.copy()
    weights[[5, 6]], spoiled_X[5, 0], spoiled_y[6] = 0, np.nan, -np.inf
    model = fit(spoiled_X, spoiled_y, weights)
    assert_close(model.coef_, fit(X, y, weights).coef_, 1e-6)
    assert model.score(X, spoiled_y, weights) == pytest.approx(model.score(X, y, weights))
