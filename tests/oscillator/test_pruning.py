"""Pruning must change nothing, on the inputs that give it most trouble."""

import numpy as np
import pytest

import seislib
from seislib.oscillator.blocks import BLOCK, BlockStepper, cut_into_blocks
from seislib.oscillator.bounds import BlockBounds
from seislib.oscillator.directions import Fan

pytestmark = pytest.mark.filterwarnings("ignore:damping is")

T = np.arange(330) * 0.01
NOISE = np.random.default_rng(0).normal(size=(2, T.size))
SPIKE = np.eye(T.size)[200]
HARD = {
    "steady sine": (np.sin(2 * np.pi * T / 0.2), np.sin(2 * np.pi * T / 0.31)),
    "white noise": NOISE,
    "step": (np.ones_like(T), 1.0 * (T > 1)),
    "spike": (SPIKE, np.roll(SPIKE, 3)),
    "circle": (np.cos(2 * np.pi * T / 0.2), np.sin(2 * np.pi * T / 0.2)),
    "line": (NOISE[0], -0.5 * NOISE[0]),
    "one silent": (0 * T, NOISE[1]),
    "nyquist": ((-1.0) ** np.arange(T.size), NOISE[0, :100]),
}
PERIODS = np.array([0.0007, 0.01, 0.02, 0.047, 0.2, 0.33, 0.34, 1, 9, 300])


def everything(first, second, damping, peak):
    one = seislib.response_spectrum(first, PERIODS, damping, peak)
    two = seislib.spatial_spectrum(first, second, PERIODS, damping, [0, 7, 45, 90, 121.3, 170], peak)
    return [one.sd, one.sv, one.sa], [two.sd, two.sv, two.sa]


def switch_off_pruning(monkeypatch):
    def all_blocks(self, floor, states, sizes, phase):
        period, block = np.divmod(np.arange(phase.size * (len(sizes) - 1)), len(sizes) - 1)
        return period, block, np.full(period.size, 1e100)

    def all_directions(self, first, last, margin):
        yield np.divmod(np.arange(margin.size * self.directions.shape[1]), self.directions.shape[1])

    monkeypatch.setattr(BlockBounds, "above", all_blocks)
    monkeypatch.setattr(Fan, "square_to", all_directions)


@pytest.mark.parametrize(("damping", "peak"), [(0, "exact"), (0.05, "exact"), (1.2, "exact"), (0, "samples")])
@pytest.mark.parametrize("name", HARD)
def test_pruned_search_equals_the_full_one(name, damping, peak, monkeypatch):
    records = [seislib.Record(samples, 0.01) for samples in HARD[name]]
    pruned = everything(*records, damping, peak)
    switch_off_pruning(monkeypatch)
    for ours, full, tolerance in zip(pruned, everything(*records, damping, peak), (2e-10, 2e-6), strict=True):
        for a, b in zip(ours, full, strict=True):
            assert np.all(
                np.abs(a - b) <= tolerance * b + 1e-12 * b.max(axis=-1, keepdims=True) * (b.ndim > 1)
            )


@pytest.mark.parametrize("damping", [0, 0.05, 2])
@pytest.mark.parametrize("name", HARD)
def test_both_bounds_hold_in_every_block(name, damping):
    record, periods = seislib.Record(HARD[name][0][: 20 * BLOCK + 1], 0.01), PERIODS[1:]
    omega, fine = 2 * np.pi / periods, 12
    blocks = cut_into_blocks(-record.acceleration[None])
    edges = BlockStepper(omega * 0.01, damping).edge_states(np.zeros((2, 1, omega.size)), blocks)
    dense = seislib.response_history(record, periods, damping, substeps=fine)
    for alpha, beta in ((1, 0), (0, 1), (1, 2 * damping)):
        q = np.abs(alpha * omega**2 * dense.displacement.T + beta * omega * dense.velocity.T)
        in_step = q[:-1].reshape(20, BLOCK, fine, -1).max(axis=2)
        ends = np.maximum(q[:-1:fine], q[fine::fine]).reshape(in_step.shape)
        bounds, slack = BlockBounds(blocks, damping, (alpha, beta)), 1e-11 * q.max(axis=0)
        for bound, rise in (
            bounds.flexible(edges, q[:: fine * BLOCK], omega * 0.01),
            bounds.stiff(edges, omega * 0.01),
        ):
            assert np.all(in_step.max(axis=1) <= bound + slack)
            assert np.all((in_step - ends).max(axis=1) <= rise + slack)


def test_tiles_and_batches_do_not_show(monkeypatch):
    records = [seislib.Record(samples, 0.01) for samples in (NOISE[0], NOISE[1, :209])]
    whole = everything(*records, 0.02, "exact")
    sizes = {
        "peaks._TILE_STEPS": 3 * BLOCK,
        "peaks._TILE_OSCILLATORS": 8,
        "peaks._TILE_DIRECTIONS": 4,
        "search._BLOCKS_AT_ONCE": 5,
        "search._STEPS_AT_ONCE": 20,
        "directions._PAIRS_AT_ONCE": 3,
    }
    for name, size in sizes.items():
        monkeypatch.setattr(f"seislib.oscillator.{name}", size)
    for ours, expected in zip(everything(*records, 0.02, "exact"), whole, strict=True):
        np.testing.assert_allclose(ours, expected, rtol=2e-6)
