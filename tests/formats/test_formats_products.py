"""Matroids by their circuits, and products."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import entrobound
from entrobound import InputError, cartesian, lexicographic, matroid, read


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("ours, theirs", [(cartesian, nx.cartesian_product), (lexicographic, nx.lexicographic_product)])
def test_a_product_has_the_arcs_that_networkx_gives(ours, theirs, seed):
    first, second = (nx.gnp_random_graph(n, 0.5, seed + n, directed=True) for n in (3, 4))
    assert set(ours(first, second).arcs) == {(f"{a}_{b}", f"{c}_{d}") for (a, b), (c, d) in theirs(first, second).edges}


def test_a_product_reads_from_text_and_nests():
    assert read("lexicographic(C5, cartesian(K2; (1|2),(2|1)))") == lexicographic("C5", cartesian("K2", "K2"))


def test_a_product_multiplies_receivers_and_weights():
    product = lexicographic(read("fano"), read("K2", weights=[2, "1/3"]))
    assert len(product.receivers) == 2 * len(read("fano").receivers) and product.weights["7_2"] == Fraction(1, 3)


def test_labels_that_would_clash_are_kept_apart():
    assert len(cartesian({"a": [], "a_b": []}, {"c": [], "b_c": []}).messages) == 4


def test_the_acyclic_sets_of_a_lexicographic_product_multiply():
    assert entrobound.mais("lexicographic(C5, dC3)").value == 4


def test_the_circuits_of_the_binary_plane_give_the_fano_problem():
    vectors = dict(zip("1234567", [1, 2, 4, 3, 5, 6, 7]))

    def adds_to_zero(labels):
        return not any(sum(vectors[label] >> bit & 1 for label in labels) % 2 for bit in range(3))

    circuits = [some for size in (3, 4) for some in combinations(vectors, size) if adds_to_zero(some)]
    assert matroid(circuits) == read("fano")


@pytest.mark.parametrize(
    "text", ["1 2 4\n1 3 5\n2 3 4 5", "{1,2,4}, {1,3,5}, {2,3,4,5}", "1,2,4; 1,3,5; 5,4,3,2 # all"]
)
def test_circuits_read_as_people_write_them(text):
    expected = matroid([[1, 2, 4], [1, 3, 5], [2, 3, 4, 5]])
    assert read(text, format="circuits") == expected == read("matroid([[1,2,4], [1,3,5], [2,3,4,5]])")


def test_a_string_with_spaces_is_no_circuit():
    with pytest.raises(InputError, match="each character is a label"):
        matroid(["1 2 4"])


def test_an_element_in_no_circuit_is_a_message_that_nobody_wants():
    assert matroid(["12"], "123").side_information["3"] == ()


@pytest.mark.parametrize(
    "text, cause",
    [
        ("matroid(1 2 4; 1 3 5)", "list every circuit"),
        ("matroid(1 2; 1 2 3)", "holds the circuit"),
        ("matroid(124, 135)", "separate the elements"),
        ("matroid(1 2 2)", "an element twice"),
        ("matroid(;)", "a list of circuits"),
        ("cartesian(C5)", "two factors"),
        ("cartesian(C5, nothing-known)", "no such file or catalogue name"),
        ("lexicographic(C1000, C1000)", "too large"),
    ],
)
def test_bad_input_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
