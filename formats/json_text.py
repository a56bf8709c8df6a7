"""JSON text: one graph, a list of graphs, or a graph on each line."""

import json
import re
from typing import Any

from entrobound.entropy import strict_json
from entrobound.entropy.errors import InputError, brief
from entrobound.formats import mappings, objects
from entrobound.formats.draft import Draft, Options
from entrobound.formats.errors import NotJson
from entrobound.formats.limits import check_arcs

_RECORD = re.compile(r"^\{.*\}[^\S\n]*+$", re.M)


def parse(text: str, options: Options, format: str | None = None) -> Draft:
    """Read the problem JSON, node-link data, side information by key, or a matrix."""
    data, count = _chosen(text, options)
    if _are_links(data):
        draft = mappings.from_links(data)
    elif isinstance(data, dict):
        if format == "node-link":
            draft = mappings.from_node_link(data)
        else:
            draft = mappings.from_mapping(data, options, text_keys=True)
    elif isinstance(data, list) and format is None:
        draft = objects.from_lists(data, None, options)
    else:
        raise InputError(f"expected a JSON object, found {brief(data)}")
    draft.graphs = count
    return draft


def _chosen(text: str, options: Options) -> tuple[Any, int]:
    check_arcs((text.count("{") + text.count("[")) // 2)
    records = _RECORD.findall(text)
    if len(records) > 1 and not _RECORD.sub("", text).strip():
        if _are_links([_loads(records[0])]):
            return list(map(_loads, records)), 1
        return _loads(records[options.picked(len(records))]), len(records)
    data = _loads(text)
    if isinstance(data, list) and data and all(isinstance(item, dict) for item in data) and not _are_links(data):
        return data[options.picked(len(data))], len(data)
    return data, 1


def _are_links(data: object) -> bool:
    """Whether this is a list of records with a source and a target, as a data frame of arcs is saved."""
    if not isinstance(data, list) or not data or not isinstance(data[0], dict):
        return False
    return any(all(isinstance(data[0].get(key), str | int | float) for key in keys) for keys in mappings.END_KEYS)


def _loads(text: str) -> Any:
    try:
        return strict_json.loads(text)
    except InputError as error:
        syntax = error.__context__
        if isinstance(syntax, json.JSONDecodeError):
            raise NotJson(syntax.lineno, f"not valid JSON ({syntax.msg})", syntax.colno) from None
        raise
