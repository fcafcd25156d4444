"""Results stay read-only through every kind of copy, and print readably."""

import copy
import pickle

import numpy as np
import pytest

from elastolib import elastica, follower, sections, strips


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda result: pickle.loads(pickle.dumps(result))]
)
@pytest.mark.parametrize(
    ("result", "array_of"),
    [
        (elastica.pinned_column([2, 3]), lambda result: result.deflection),
        (follower.Column(beta=[0, 1]), lambda column: column.beta),
        (strips.angle(3, 2, 0.1), lambda profile: profile.nodes),
        (sections.box(4, 4, 1), lambda section: section.holes[0]),
        (sections.analyse(sections.rectangle(2, 1)), lambda result: result.mesh.points),
    ],
)
def test_a_copy_is_equal_and_read_only(copied, result, array_of):
    array = array_of(copied(result))
    assert np.array_equal(array, array_of(result))
    with pytest.raises(ValueError, match="read-only"):
        array[0] = 0


def test_the_rows_of_a_table_line_up():
    assert repr(elastica.pinned_column(np.zeros((2, 2)))).splitlines()[:3] == [
        "BuckledColumn(",
        "    deflection=[[0., 0.],",
        "                [0., 0.]],",
    ]


def test_a_result_inside_another_is_indented():
    lines = repr(sections.read_file("a.csv", b"0,0\n3,0\n0,2")).splitlines()
    assert lines[1:3] == ["    section=Section(", "        area=3,"]


def test_a_stack_of_tables_shows_its_shape():
    modes = strips.modes(strips.angle(3, 2, 0.1, divisions=2), [5, 10])
    assert "displacements=<array of shape (2, 3, 5, 2)>" in repr(modes)
