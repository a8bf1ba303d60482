"""Finite movements of linked bodies, against linkages whose paths are known in closed form."""

import numpy as np
import pytest

from geometry.stones.linkage import Link, Linkage

AT_REST = [0.0, 0.0, 0.0]


def turning(about, clockwise):
    """The motion, at the origin, of a body that turns about a point."""
    x, y = about
    return [-clockwise * y, clockwise * x, clockwise]


def chain(motions, points):
    links = [Link(i, i + 1, np.array(point, float)) for i, point in enumerate(points)]
    return Linkage(np.array([AT_REST, *motions, AT_REST]), links)


@pytest.mark.parametrize("east", [0.0, 5e5])
def test_the_beam_of_a_parallelogram_stays_level_and_sinks_on_a_circle(east):
    a, b, c, d = np.array([[0, 0], [0, 2], [5, 2], [5, 0]]) + np.array([east, 0.0])
    linkage = chain([turning(a, 1), [2, 0, 0], turning(d, 1)], [a, b, c, d])
    ground, leg, beam, _, _ = linkage.poses(0.4, 1e-6)
    lean = -leg.turn
    assert 0.3 < lean < 0.5
    assert (ground.turn, beam.turn) == pytest.approx((0, 0), abs=1e-7)
    assert beam.moved(c) - d == pytest.approx([2 * np.sin(lean), 2 * np.cos(lean)], abs=1e-6)


def test_the_foot_of_a_crank_and_slider_stays_on_its_bed():
    # Two rods of length 5 meet at (3, 4). The second turns about (6, 8), and pushes a block.
    crank, rod, block = turning((0, 0), 1), turning((6, 8), -1), [8, 0, 0]
    linkage = chain([crank, rod, block], [(0, 0), (3, 4), (6, 0), (6, -1)])
    _, crank, _, block, _ = linkage.poses(0.3, 1e-6)
    slope = np.arctan2(4, 3) + crank.turn
    assert crank.turn < -0.2
    assert block.moved(np.array([6.0, 0.0])) == pytest.approx([10 * np.cos(slope), 0], abs=1e-6)
    assert block.turn == pytest.approx(0, abs=1e-7)


def test_three_hinges_in_line_move_only_as_far_as_the_tolerance_allows():
    points = np.array([[0.0, 0.0], [4.0, 0.0], [8.0, 0.0]])
    poses = chain([turning(points[0], 1), turning(points[2], -1)], points).poses(0.5, 0.01)
    gaps = [poses[i + 1].moved(at) - poses[i].moved(at) for i, at in enumerate(points)]
    assert np.abs(gaps).max() <= 0.01
    # Turning by t shortens both rods by 4 t² in all, which three hinges share.
    assert 0.05 < -poses[1].turn <= np.sqrt(3 * 0.01 / 4)
