"""What a peer says about a circuit that it exported. `Case` in peer.ts is the same."""

from typing import TypedDict

import numpy as np


class Case(TypedDict, total=False):
    text: str
    inputs: dict[str, float]
    # Without mid-circuit measurements: Pauli labels, qubit 0 rightmost, and their ideal values.
    values: dict[str, float]
    # With them: the counts of the bits, bit 0 rightmost.
    counts: dict[str, int]


def pauli_labels(width: int, rng: np.random.Generator) -> list[str]:
    return ["".join(rng.choice(list("IXYZ"), width)) for _ in range(24)]
