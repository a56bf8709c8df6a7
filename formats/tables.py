"""What a table is: which rows are titles or a header, and whether the rest is a matrix or a list."""

from collections import Counter

from entrobound.entropy.errors import InputError, brief
from entrobound.formats import list_table, matrix_table, named_table
from entrobound.formats.draft import Draft, Options
from entrobound.formats.labels import is_counter, is_integer, plain_number
from entrobound.formats.matrix import WEIGHT, is_number, meaning
from entrobound.formats.matrix_table import MAX_TITLE_ROWS, skipped
from entrobound.formats.rows import Row, rows_of


def parse(text: str, options: Options, format: str | None = None) -> Draft:
    """Read a table as the given format, "matrix", "edgelist" or "adjlist", or as the one that it shows."""
    rows = rows_of(text)
    if not rows:
        if format is None:
            raise InputError("there is no graph in it, only blank lines and comments")
        return Draft({"matrix": "a matrix", "edgelist": "an edge list", "adjlist": "an adjacency list"}[format])
    header = None if format == "matrix" else named_table.find_header(rows)
    if format == "matrix" or (format is None and (header is None or len(rows[header[0]].cells) > 2)):
        layout = _matrix(rows, options, format == "matrix", header is not None)
        if layout is not None:
            return layout.read(options)
    if header is not None:
        return named_table.read(rows, header, format)
    table = rows
    is_written = text.startswith(tuple(list_table.MARKS.values()))
    rows, notes = (table, []) if is_written else _without_titles(table, format is not None)
    titles = table[: len(table) - len(rows)]
    has_weight_column = bool(titles) and named_table.column_name(titles[-1].cells[-1]) in (
        "weight",
        "w",
        "cost",
        "capacity",
    )
    if format is None:
        if not has_weight_column and _is_broken_matrix(rows):
            raise matrix_table.fault(table, options)
        format, choice = ("edgelist", None) if has_weight_column else list_table.decide(rows)
        notes += [choice] if choice else []
    draft = list_table.edge_list(rows) if format == "edgelist" else list_table.adjacency_list(rows)
    draft.notes[:0] = notes
    return draft


def _matrix(rows: list[Row], options: Options, sure: bool, has_header: bool) -> matrix_table.Layout | None:
    if has_header:  # A matrix may have vertices called source and target.
        try:
            layout = matrix_table.find(rows, options, sure=False)
        except InputError:
            return None
        return layout if layout and layout.labels and len(layout.labels) > 2 and layout.is_binary() else None
    layout = matrix_table.find(rows, options, sure=sure)
    if layout is None and sure:
        raise matrix_table.fault(rows, options)
    return layout


def _is_broken_matrix(rows: list[Row]) -> bool:
    """Whether rows that are no square matrix still look more like one than like a list."""
    sample = rows[-200:]
    sample = sample[1:] if len(rows) > 2 else sample
    widest = max(len(row.cells) for row in sample)
    kinds = [meaning(cell) not in (WEIGHT, None) for row in sample for cell in row.cells[1:] if cell]
    repeats = any(len(set(row.cells) - {""}) < len(row.cells) - row.cells.count("") for row in sample)
    mostly = (widest > 3 or len(rows) == 3) and 3 * sum(kinds) > 2 * len(kinds)
    return widest > 2 and repeats and (all(kinds) or mostly)


def _without_titles(rows: list[Row], sure: bool) -> tuple[list[Row], list[str]]:
    """The rows of data of a list without a known header, and notes on the others."""
    uses = Counter(cell for row in rows for cell in set(row.cells))

    def strangeness(row: Row) -> float:
        """The share of the row's words that stand in no other row."""
        words = [cell for cell in row.cells if cell and not is_number(cell)]
        return sum(uses[word] == 1 for word in words) / max(len(words), 1)

    run = _run_of_numbers(rows)
    start, end = run or (0, len(rows))
    count = 0
    if start and strangeness(rows[start - 1]) == 1:
        widest = max(len(row.cells) for row in rows[start:])
        count = start if _is_text(rows[start - 1]) or len(rows[start - 1].cells) > widest else 0
    while count < min(len(rows) - 1, MAX_TITLE_ROWS) and strangeness(rows[count]) == 1:
        if not _is_sentence(rows[count]) and not _is_header(rows[count], rows[count + 1 :]):
            break
        count += 1
    notes, data = [skipped(row) for row in rows[:count]], rows[count:]
    if count and rows[count - 1].cells[0] == "" and is_counter([row.cells[0] for row in data]):
        data = [Row(row.line, row.cells[1:] or [""], row.width - 1) for row in data]
        notes.append("The first column numbers the rows, and is skipped.")
    for row in {row.line: row for row in [data[0], *rows[end:], data[-1]]}.values() if len(data) > 1 else ():
        if _is_numbers(row) or strangeness(row) <= 0.5:
            continue
        what = f"line {row.line} ({brief(' '.join(row.cells), 40)})"
        among_numbers = run is not None and (len(row.cells[0]) > 2 or _is_text(row))
        too_long = len(row.cells) > 2 and len(data) > 2 and all(len(r.cells) <= 2 for r in data if r is not row)
        is_header = row is data[0] and any(
            named_table.column_name(cell) in ("source", "target", "weight") for cell in row.cells
        )
        if not sure and (among_numbers or too_long or is_header):
            raise InputError(
                f"{what} may be a title, a header or a remark; put # before it, "
                "or give --from edgelist or --from adjlist if it names vertices"
            )
        if strangeness(row) == 1 and (row is data[0] or len(row.cells) == 1):
            notes.append(f"The labels of {what} stand nowhere else; if it is a title or a header, put # before it.")
    if _may_be_counts(data):
        notes.append(f"Line {data[0].line} is read as an arc; if it counts the vertices and arcs, put # before it.")
    return data, notes


def _run_of_numbers(rows: list[Row]) -> tuple[int, int] | None:
    """Where the rows of numbers start and end, if all but a few at either end are such."""
    numeric = [i for i, row in enumerate(rows) if _is_numbers(row)]
    if numeric and len(numeric) == numeric[-1] - numeric[0] + 1:
        start, end = numeric[0], numeric[-1] + 1
        if max(start, len(rows) - end) <= MAX_TITLE_ROWS:
            return start, end
    return None


def _is_text(row: Row) -> bool:
    return not any(map(is_number, row.cells))


def _is_numbers(row: Row) -> bool:
    return all(is_number(cell) or cell in list_table.NOTHING for cell in row.cells[:2])


def _is_header(row: Row, below: list[Row]) -> bool:
    """Whether a row is "u v" over longer names, or words over a third column of numbers."""
    if [cell.lower() for cell in row.cells] in (["u", "v"], ["i", "j"]):
        return all(len(cell) != 1 for r in below for cell in r.cells)
    return len(row.cells) > 2 and _is_text(row) and all(len(r.cells) > 2 and is_number(r.cells[2]) for r in below)


def _is_sentence(row: Row) -> bool:
    return len(row.cells) == 1 and " " in row.cells[0] and not all(map(is_number, row.cells[0].split()))


def _may_be_counts(rows: list[Row]) -> bool:
    first = [plain_number(cell) for cell in rows[0].cells]
    if len(rows) < 3 or len(first) != 2 or not all(map(is_integer, first)) or int(first[1]) != len(rows) - 1:
        return False
    return all(is_integer(cell) and int(cell) <= int(first[0]) for row in rows[1:] for cell in row.cells[:2])
