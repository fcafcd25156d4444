import numpy as np
import pytest
from numpy.testing import assert_allclose

from elastolib import ibeam
from elastolib.papers import chudzikiewicz as paper

EXAMPLE = ibeam.Column(50, 20, 1, 3, 500)


@pytest.mark.parametrize("step", range(3))
def test_each_printed_step(step):
    run = ibeam.iterate(EXAMPLE, start=paper.ITERATES[step], steps=1)
    assert_allclose(run.quadratics, [paper.QUADRATICS[step]], rtol=3e-5)
    assert_allclose(run.strains, paper.ITERATES[step : step + 2], rtol=1e-4)
    assert not run.converged


@pytest.mark.parametrize("n", [1, 3])
def test_converges_on_the_example(n):
    run = ibeam.iterate(ibeam.Column(50, 20, 1, 3, 500 * n), n)
    assert run.converged
    assert_allclose(run.strains[:4], paper.ITERATES, rtol=1e-4)
    assert run.strains[-1] == pytest.approx(0.002436664943325765, rel=1e-9)
    assert run.quadratics.shape == (len(run.strains) - 1, 3)


@pytest.mark.parametrize(
    ("sizes", "outcome"),
    [
        ((50, 20, 1, 1, 100), "did not converge in 100 steps"),
        ((50, 20, 1, 1, 25), "γ₂ is not real"),
        ((60, 24, 1, 1.5, 120), "γ₂ is not real"),
        ((100, 40, 1, 4, 200), "wrong root, 1.775 times"),
    ],
)
def test_says_how_it_failed(sizes, outcome):
    run = ibeam.iterate(ibeam.Column(*sizes))
    assert not run.converged
    assert outcome in run.outcome
    assert np.isfinite(run.strains).all()


def test_fails_at_the_start():
    run = ibeam.iterate(EXAMPLE, start=1e-9)
    assert not run.converged
    assert run.quadratics.shape == (0, 3)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"half_waves": [1, 2]}, "one case"), ({"steps": 0}, "steps"), ({"start": -1}, "start")],
)
def test_bad_argument(options, message):
    with pytest.raises(ValueError, match=message):
        ibeam.iterate(EXAMPLE, **options)
