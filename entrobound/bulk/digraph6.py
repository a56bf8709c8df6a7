"""digraph6 for whole arrays of small graphs of one size."""

import numpy as np

from entrobound.entropy.sets import Array


def digraph6(graphs: Array) -> list[str]:
    """The digraph6 text of each row of masks."""
    count, n = graphs.shape
    bits = np.pad((graphs[:, :, None] >> np.arange(n) & 1).reshape(count, n * n), ((0, 0), (0, -n * n % 6)))
    body = bits.reshape(count, -(-n * n // 6), 6) @ (32, 16, 8, 4, 2, 1) + 63
    text = np.column_stack([np.full((count, 2), (ord("&"), 63 + n)), body]).astype(np.uint8)
    return text.view(f"S{text.shape[1]}").ravel().astype(str).tolist()


def masks_of(texts: list[str]) -> Array:
    """The inverse of ``digraph6``."""
    n, data = ord(texts[0][1]) - 63, np.frombuffer("".join(texts).encode(), np.uint8).reshape(len(texts), -1)
    bits = ((data[:, 2:, None] - 63) >> np.arange(5, -1, -1) & 1).reshape(len(texts), -1)
    return (bits[:, : n * n].reshape(len(texts), n, n) @ (1 << np.arange(n))).astype(np.uint16)
