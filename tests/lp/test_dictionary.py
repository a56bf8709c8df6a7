"""Large symmetric statements: orbits from a stabiliser chain, the dictionary, and schemes that end a search."""

import gzip
import json
import random
from fractions import Fraction

import numpy as np
import pytest
from support.places import ROOT, SHARED
from symmetric_measures import CACHING_FACETS, disguised, facet_side

from entrobound import check, follows, minimize, systems, tradeoff
from entrobound.entropy.sets import image
from entrobound.entropy.stabiliser_chain import ChainOrbits
from entrobound.entropy.symmetry import Orbits
from entrobound.lp.dictionary.sets import Dictionary
from entrobound.search import plans
from entrobound.solvers.clock import Clock

ATLAS = sorted((ROOT / "atlas" / "regenerating").glob("*.json.gz"))
SHORT_OF_A_FACET = {(8, 4): 19.93, (8, 5): 29.92}


def on_pairs(nodes):
    """Generators of all permutations of some nodes, as they move the ordered pairs."""
    cycle, swap = [*range(1, nodes), 0], [1, 0, *range(2, nodes)]
    return [tuple(g[i] * nodes + g[j] for i in range(nodes) for j in range(nodes)) for g in (cycle, swap)]


def on_a_grid(side):
    """Rows and columns move apart."""
    moves = [*range(1, side), 0], [1, 0, *range(2, side)]
    cells = [(i, j) for i in range(side) for j in range(side)]
    rows = [tuple(g[i] * side + j for i, j in cells) for g in moves]
    return rows + [tuple(i * side + g[j] for i, j in cells) for g in moves]


def layered_corners(nodes):
    """Each r + 1 nodes hold one parity-check code."""
    return {(Fraction(r + 1, nodes * r), Fraction(r + 1, nodes * (nodes - 1))) for r in range(1, nodes)}


def regenerating(nodes):
    return systems.regenerating(nodes, nodes - 1, nodes - 1)


@pytest.mark.parametrize("generators", [on_pairs(4), on_pairs(5), on_a_grid(4), [(1, 2, 0, 3, 4), (0, 1, 2, 4, 3)]])
def test_two_sets_have_one_representative_just_if_they_share_an_orbit(generators):
    n, rng = len(generators[0]), random.Random(0)
    chain, listed = ChainOrbits(generators, n), Orbits(generators, n)
    for mask in (rng.getrandbits(n) & rng.getrandbits(n) for _ in range(30)):
        orbit = listed.orbit(mask)
        (found,) = set(chain.representatives(np.array(orbit, np.uint64), Clock()).tolist())
        assert found in orbit and found == chain.representative(mask)
        assert image(mask, chain.carrying(mask, other := rng.choice(orbit))) == other


def test_a_group_of_order_40320_on_64_variables_is_not_listed():
    generators, rng = on_pairs(8), random.Random(1)
    chain = ChainOrbits(generators, 64)
    for mask in (rng.getrandbits(64) for _ in range(50)):
        moved = mask
        for g in rng.choices(generators, k=30):
            moved = image(moved, g)
        assert chain.representative(moved) == chain.representative(mask)
    assert chain.work < 10_000


@pytest.mark.parametrize(("nodes", "r"), [(5, 3), *(pytest.param(6, r, marks=pytest.mark.slow) for r in range(1, 6))])
def test_a_facet_of_regenerating_codes_is_proved_under_any_names(nodes, r):
    result = follows(f"{facet_side(nodes, r)} >= {r * (r + 1)}", disguised(regenerating(nodes), r))
    assert result.follows and check(result.certificates[0].to_json()).proved


@pytest.mark.slow
@pytest.mark.parametrize(("r", "seed"), [(1, 1), (2, 0), (2, 3)])
def test_a_cut_set_bound_needs_no_depth_for_each_of_its_variables(r, seed, monkeypatch):
    depths, level = [], Dictionary.level
    monkeypatch.setattr(Dictionary, "level", lambda self, *a: depths.append(a[0]) or level(self, *a))
    result = minimize(facet_side(7, r), disguised(regenerating(7), seed))
    assert (result.value, result.optimal, set(depths)) == (r * (r + 1), True, {1})


def test_a_scheme_that_meets_the_bound_ends_the_search():
    result = minimize("16A + 10B", regenerating(5))
    assert result.optimal and result.value == min(16 * a + 10 * b for a, b in layered_corners(5))
    assert result.certificate.witness is None and check(result.certificate.to_json()).at_scheme == 0


@pytest.mark.slow
def test_the_dictionary_keeps_the_whole_group_when_the_family_cannot_list_its_orbits(monkeypatch):
    groups, start = [], Dictionary.__init__
    monkeypatch.setattr(Dictionary, "__init__", lambda self, *a: groups.append(a[1]) or start(self, *a))
    monkeypatch.setattr(Orbits, "LARGEST", 30)
    monkeypatch.setattr(plans, "_FIRST_ROUND", 0.002)
    assert follows(f"{facet_side(5, 3)} >= 12", regenerating(5)).follows and len(groups) == 1


def test_a_claim_just_past_a_facet_is_refuted():
    result = follows(f"{facet_side(5, 3)} >= 12 + 1/100", regenerating(5))
    assert result.follows is False and check(result.certificates[0].to_json()).at_scheme == Fraction(-1, 100)


@pytest.mark.slow
@pytest.mark.parametrize("nodes", [5, 6])
def test_the_corners_of_regenerating_codes_are_the_layered_codes(nodes):
    result = tradeoff("A", "B", regenerating(nodes), time_limit=300)
    assert result.complete and set(result.corners) == layered_corners(nodes)
    assert all(check(witness.to_json()) for witness in result.witnesses)


@pytest.mark.slow
@pytest.mark.parametrize("claim", CACHING_FACETS)
def test_the_published_bounds_on_three_files_and_three_users(claim):
    assert follows(claim, systems.caching(3, 3)).follows


@pytest.mark.slow
def test_two_files_and_four_users_have_a_complete_trade_off():
    corners = "0 2, 1/4 3/2, 6/13 16/13, 2/3 1, 1 2/3, 3/2 1/4, 2 0"
    result = tradeoff("M", "R", systems.caching(2, 4), time_limit=120)
    assert result.complete and list(result.corners) == [tuple(map(Fraction, x.split())) for x in corners.split(",")]


@pytest.mark.skipif(not SHARED.exists(), reason="the files of the CAI toolbox are absent")
def test_assumed_symmetries_serve_a_dictionary_too():
    result = minimize(given=SHARED / "peers" / "cai" / "PD_RG5x4x4.pd")
    assert (result.value, result.optimal) == (Fraction(94, 75), True)


@pytest.mark.slow
@pytest.mark.parametrize("path", ATLAS, ids=lambda path: path.name)
def test_a_facet_in_the_atlas_is_proved_for_the_standard_model(path):
    nodes, r = map(int, path.name.removesuffix(".json.gz").split("-"))
    certificate = check(json.loads(gzip.decompress(path.read_bytes())))
    model = follows("A >= 0", regenerating(nodes)).certificates[0]
    assert set(certificate.setting.assumptions) == set(model.setting.assumptions)
    assert certificate.proved and certificate.optimal == ((nodes, r) not in SHORT_OF_A_FACET)
    assert 0 <= -certificate.claim.constant - SHORT_OF_A_FACET.get((nodes, r), r * (r + 1)) < 0.01
    assert (certificate.claim["B"], certificate.claim.get("A", 0)) == (nodes * (nodes - 1), nodes * r * (r - 1))


@pytest.mark.slow
def test_a_point_just_outside_the_region_is_a_contradiction():
    result = minimize("A + B", [*regenerating(5), "A <= 28/100", "B <= 17/100"])
    assert result.status == "infeasible" and check(result.certificate.to_json()).contradiction
