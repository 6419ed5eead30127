"""Pictures of grids, classes and quantiles."""

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

from general import patch
from huberfl import HuberFusedLassoClassifierCV, huberfl_signal, huberfl_stability, plot
from support import by_cv, by_fit, data_path

matplotlib.use("Agg")
X, y, COEF = patch()


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_a_grid_is_an_image_with_white_at_zero():
    model = by_fit(X, y, grid=(3, 4))
    (image,) = plot.coefficients(model).images
    np.testing.assert_array_equal(image.get_array(), model.coef_.reshape(3, 4))
    assert image.norm(0) == 0.5


def test_an_image_is_laid_out_by_its_positions():
    model = by_fit(X, y, grid=(3, 4))
    (mesh,) = plot.coefficients(model, positions=([30, 10, 20], [1, 2, 4, 8])).collections
    np.testing.assert_array_equal(mesh.get_array(), model.coef_.reshape(3, 4)[[1, 2, 0]])
    assert mesh.get_coordinates()[0, :, 0].tolist() == [0.5, 1.5, 3, 6, 10]
    with pytest.raises(ValueError, match="a pair: 3 numbers for the rows, 4 for the columns"):
        plot.coefficients(model, positions=np.arange(12))


def test_a_volume_is_drawn_slice_by_slice():
    model = by_fit(X, y, grid=(3, 2, 2))
    ax = plot.coefficients(model)
    assert [it.get_text() for it in ax.texts] == ["[0]", "[1]", "[2]"]
    shown = ax.images[0].get_array().compressed().reshape(2, 3, 2)
    np.testing.assert_array_equal(shown.transpose(1, 0, 2).ravel(), model.coef_)


def test_a_denoised_image_stands_beside_its_data():
    data = np.repeat([[0.0, 0, 0, 5, 5, 5]], 5, axis=0)
    data[2, 1] = 1e6
    fit = huberfl_signal(data, lambda2=1, tau=1)
    (image,) = plot.signal(fit, data).images
    shown = image.get_array().compressed().reshape(5, 12)
    np.testing.assert_array_equal(shown, np.hstack([data, fit.fitted]))
    assert image.get_clim()[1] <= 5


def test_stability_on_a_grid_is_an_image():
    found = huberfl_stability(X, -y, grid=(3, 4), n_subsamples=5, random_state=0)
    (image,) = plot.stability(found).images
    net = (found.positive - found.negative) / 5
    np.testing.assert_array_equal(image.get_array(), net.reshape(3, 4))
    assert (net[COEF > 0] == -1).all()
    assert image.get_clim() == (-1, 1)


def test_curves_are_told_apart_by_ridge_and_name_their_loss():
    ax = plot.cross_validation(by_cv(X, y, tau=0.1, ridge=[0.001, 1], quantile=0.8))
    assert len(ax.lines) == 2 + 2  # the curves, and the rules
    assert ax.get_ylabel() == "Out-of-fold pinball loss"
    model = HuberFusedLassoClassifierCV(n_lambda=5).fit(X, y > 0)
    assert plot.cross_validation(model).get_ylabel() == "Out-of-fold hinge loss"
    with pytest.raises(TypeError, match="residuals needs a regression"):
        plot.residuals(model, X, y > 0)


def test_a_quantiles_band_is_lopsided():
    model = by_fit(X, y, quantile=0.8, tau=0.05)
    band, (_, beyond, _) = (ax := plot.residuals(model, X, y)).patches[0], ax.collections
    assert len(beyond.get_offsets()) == len(model.outliers_)
    heights = band.get_patch_transform().transform(band.get_path().vertices)[:, 1]
    assert (heights.min(), heights.max()) == pytest.approx((-0.02, 0.08))


def test_positions_may_take_small_steps_back():
    positions = np.tile(np.arange(30.0), 2)
    positions[[10, 11]] = 11, 10
    values = np.arange(60.0)
    fit = huberfl_signal(values, chains=np.arange(60) // 30, lambda2=0.1, tau=100)
    drawn = plot.signal(fit, values, positions=positions).lines[0].get_xdata()
    np.testing.assert_array_equal(drawn, positions + np.repeat([0, 30], 30))


@pytest.mark.parametrize("line", ["gm05296", "gm13330"])
def test_real_maps_of_probes_are_drawn(line):
    probes = pd.read_csv(data_path(f"cgh_coriell_{line}.csv"))
    fit = huberfl_signal(probes["y"], chains=probes["chromosome"])
    assert plot.signal(fit, probes["y"], positions=probes["position_kb"]).get_xlabel() == "Chain"
