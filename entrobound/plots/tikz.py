"""A sketch of a graph as a tikzpicture, which needs no TikZ library."""

from entrobound.certificates.export.tex_notation import tex_text
from entrobound.plots.canvas import BLACK, WHITE
from entrobound.plots.sketch import Look, Node, Sketch

_SIGNS = {"→": r"$\to$", "≥": r"$\ge$", "≤": r"$\le$"}
_ANCHORS = {"left": "west", "center": "center", "right": "east"}
_OPENING = r"""% Needs \usepackage{tikz}. An arrow i -> j means that receiver i knows message j, and a plain edge both.
\begin{tikzpicture}[x=1pt, y=1pt, inner sep=0pt, font=\small,
  head/.pic={\fill[solid] (0,0) -- (-7.5pt,2.5pt) -- (-7.5pt,-2.5pt) -- cycle;},
  tip/.style={pos=#1, sloped, allow upside down}]"""


def to_tikz(sketch: Sketch) -> str:
    names = {node: f"v{k}" for k, node in enumerate(sketch.nodes, 1)}
    lines = [
        rf"\node[{_shape(node.look, 2 * node.half.real)}] ({name}) at {_point(node.at)} {{{_inside(node)}}};"
        for node, name in names.items()
    ]
    for link in sorted(sketch.links, key=lambda link: -link.look.width):
        way = f"to[bend left={link.bend:.1f}]" if link.bend else "--"
        scale = ", scale=1.3" if link.look.width > 1 else ""
        head = f" pic[tip={link.tip:g}{scale}] {{head}}" if link.tip else ""
        lines.append(rf"\draw[{_pen(link.look)}] ({names[link.tail]}) {way}{head} ({names[link.head]});")
    for note in sketch.notes:
        placing = f"anchor={_ANCHORS[note.align]}"
        if note.angle:
            placing += f", rotate={note.angle:.1f}"
        lines.append(rf"\node[{placing}] at {_point(note.at)} {{{tex_text(note.text)}}};")
    return "\n".join([_OPENING, *(f"  {line}" for line in [*lines, *_legend(sketch)]), r"\end{tikzpicture}", ""])


def _point(at: complex) -> str:
    return f"({at.real:z.1f},{at.imag:z.1f})"


def _inside(node: Node) -> str:
    """The label, which takes up no room, so that all vertices have one size."""
    return rf"\makebox[0pt]{{{tex_text(node.text)}}}"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return {BLACK: "black", WHITE: "white"}.get(code, f"{{rgb,255:red,{red};green,{green};blue,{blue}}}")


def _pen(look: Look) -> str:
    colour = f"color={_colour(look.colour)}, " if look.colour != BLACK else ""
    dashes = "" if look.dashes == "solid" else f", {look.dashes}"
    return f"{colour}line width={0.8 * look.width:.2g}pt{dashes}"


def _shape(look: Look, size: float) -> str:
    shape = f"draw, {'rectangle' if look.square else 'circle'}, minimum size={size:g}pt"
    return f"{shape}, {_pen(look)}, fill={_colour(look.fill)}, text={_colour(look.ink)}"


def _legend(sketch: Sketch) -> list[str]:
    entries = sketch.legend()
    lines = [r"\coordinate (legend) at ([xshift=-85pt]current bounding box.south);"] if entries else []
    for row, (look, kind) in enumerate(entries):
        left, middle, right, text = (f"([shift={{({x},{-14 - 12 * row})}}]legend)" for x in (0, 10, 20, 26))
        if kind == "node":
            lines.append(rf"\node[{_shape(look, 8)}] at {middle} {{}};")
        elif kind != "nothing":
            head = " pic[tip=1] {head}" if kind == "arrow" else ""
            lines.append(rf"\draw[{_pen(look)}] {left} --{head} {right};")
        meaning = "".join(_SIGNS.get(c) or (c if c == " " else tex_text(c)) for c in look.meaning)
        lines.append(rf"\node[anchor=west, font=\footnotesize] at {text} {{{meaning}}};")
    return lines
