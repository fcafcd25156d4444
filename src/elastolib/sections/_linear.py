"""Assemble and solve a positive definite system that is given as one small block per triangle."""

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solveh_banded
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from elastolib._arguments import Floats
from elastolib.sections._mesh import Indices

_WIDEST_BAND = 200  # up to here a banded factorisation is quicker than a sparse one


def sweep(edges: Indices) -> Indices:
    """Each triangle's place in an order that keeps neighbours close, from the triangles' edges."""
    count = len(edges)
    owner = np.arange(3 * count) // 3
    neighbour = np.bincount(edges.ravel(), owner)[edges.ravel()].astype(np.intp) - owner
    inner = np.bincount(edges.ravel())[edges] == 2
    starts = np.concatenate([[0], inner.sum(axis=1).cumsum()])
    graph = csr_array((np.ones(starts[-1]), neighbour[inner.ravel()], starts), (count, count))
    return np.argsort(reverse_cuthill_mckee(graph, symmetric_mode=True))


def solve_blocks(blocks: Floats, loads: Floats, index: Indices, places: Indices) -> Floats:
    """The solution at each node of each triangle, shaped like `loads`.

    Args:
        blocks: The (triangle, node, node) matrices.
        loads: The (triangle, node, load case) right-hand sides.
        index: The unknown at each (triangle, node), or -1 where the solution is zero.
        places: The `sweep` of the triangles.
    """
    size, cases = index.max() + 1, loads.shape[-1]
    if not size:
        return np.zeros_like(loads)
    index = _renumbered(index, places)
    slots = (index[..., None] + 1) * cases + np.arange(cases)
    force = np.bincount(slots.ravel(), loads.ravel()).astype(float).reshape(-1, cases)[1:]
    solution = _solve(blocks, index, force)
    return np.vstack([solution, np.zeros(cases)])[index]  # the last row serves the index -1


def _solve(blocks: Floats, index: Indices, force: Floats) -> Floats:
    width = (index.max(axis=1) - np.where(index < 0, len(force), index).min(axis=1)).max() + 1
    if width <= _WIDEST_BAND:
        # Rounding in a hair-thin wall can give a negative pivot, which only Cholesky minds.
        with suppress(np.linalg.LinAlgError):
            return _banded(blocks, index, force, width)
    return _sparse(blocks, index, force)


def _renumbered(index: Indices, places: Indices) -> Indices:
    """Number the unknowns in order of the mean place of their triangles."""
    bins = index.ravel() + 1
    mean = np.bincount(bins, places.repeat(index.shape[1]))[1:] / np.bincount(bins)[1:]
    number = np.full(len(mean) + 1, -1)
    number[np.argsort(mean, kind="stable")] = np.arange(len(mean))
    return number[index]


def _banded(blocks: Floats, index: Indices, force: Floats, width: int) -> Floats:
    row, column = index[:, :, None], index[:, None, :]
    kept = (row >= column) & (column >= 0)
    slots = (row + column * (width - 1))[kept]
    band = np.bincount(slots, blocks[kept], len(force) * width).reshape(-1, width).T
    return np.asarray(solveh_banded(band, force, overwrite_ab=True, lower=True, check_finite=False))


def _sparse(blocks: Floats, index: Indices, force: Floats) -> Floats:
    try:
        factors = splu(
            _assembled(blocks, index.astype(np.int32), len(force)),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            relax=1,
            panel_size=4,
            options={"SymmetricMode": True},
        )
    except RuntimeError as error:
        raise np.linalg.LinAlgError(error) from None
    return np.asarray(factors.solve(force))


def _assembled(blocks: Floats, index: NDArray[np.int32], size: int) -> csc_array:
    row, column = np.broadcast_arrays(index[:, :, None], index[:, None, :])
    kept = (row >= 0) & (column >= 0)
    return csc_array((blocks[kept], (row[kept], column[kept])), shape=(size, size))
