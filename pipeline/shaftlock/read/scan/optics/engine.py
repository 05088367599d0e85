"""RapidOCR's two models: one finds lines of text, the other reads them.

The second is run here, not through RapidOCR. That pads every strip to 320 pixels, so most of the time for a figure
goes on padding, and it gives the mean confidence of the characters, which hides one doubtful or missing digit.
"""

import os
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np
import onnxruntime
import rapidocr

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.scan.optics.japanese import has_foreign_ideograph
from shaftlock.read.scan.optics.measures import Pixels

STRIP_HEIGHT = 48
_MODELS = Path(rapidocr.__file__).with_name("models")
_MOST_LINES = 10_000
_LOOKALIKES = str.maketrans("×X−–—‐,・•〜", "xx----.··~")


class Reading(NamedTuple):
    text: str
    confidence: float
    """The probability that the model gives to the whole text, or to one that differs only as `gist` allows."""


def gist(text: str) -> str:
    """A text without what blur cannot show: spaces, the length of a dash, and the tail of a comma."""
    return "".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split())


def find_lines(picture: Pixels) -> list[Rect]:
    found = _finder()(cv2.cvtColor(picture, cv2.COLOR_GRAY2BGR))
    corners = () if found.boxes is None else found.boxes
    return [Rect(*map(float, (*quad.min(axis=0), *quad.max(axis=0)))) for quad in corners]


def read_strip(strip: Pixels, as_japanese: bool = False) -> Reading:
    """Read one line, given as a grey picture of `STRIP_HEIGHT` rows."""
    session, signs, by_gist = _reader()
    batch = np.broadcast_to(strip.astype(np.float32) / 127.5 - 1, (1, 3, *strip.shape))
    ((odds,),) = session.run(None, {session.get_inputs()[0].name: batch})  # Of each sign, at each step along the line.
    if as_japanese:
        odds[:, _not_japanese()] = 0
        odds /= odds.sum(axis=1, keepdims=True)
    text = "".join(signs[index] for index, _ in groupby(odds.argmax(axis=1)))
    gists = list(filter(None, map(gist, text)))
    states = [state for sign in gists for state in ("", sign)] + [""]
    return Reading(" ".join(text.split()), _probability(states, {s: odds[:, by_gist[s]].sum(axis=1) for s in states}))


def _probability(states: list[str], odds: dict[str, Pixels]) -> float:
    """The forward algorithm of CTC: the sum over all the ways to spread a text, with blanks, along the line."""
    may_skip_blank = np.array([sign != before for before, sign in zip(states, states[2:], strict=False)], bool)
    reached = np.zeros(len(states))
    reached[0] = 1
    for step in np.transpose([odds[state] for state in states]):
        reaching = reached.copy()
        reaching[1:] += reached[:-1]
        reaching[2:] += reached[:-2] * may_skip_blank
        reached = reaching * step
    return min(float(reached[-2:].sum()), 1)


@cache
def _finder() -> Any:
    return rapidocr.RapidOCR(
        params={
            # Given a path, RapidOCR never tries to fetch a model.
            "Det.model_path": _model("det"),
            "Det.max_candidates": _MOST_LINES,
            "Global.use_cls": False,
            "Global.use_rec": False,
            "Global.log_level": "error",
            "EngineConfig.onnxruntime.intra_op_num_threads": _threads() or -1,
        }
    )


@cache
def _reader() -> tuple[Any, list[str], dict[str, list[int]]]:
    """The model, the sign that each of its outputs stands for, and the outputs of each gist."""
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = _threads()
    session = onnxruntime.InferenceSession(_model("rec"), options, providers=["CPUExecutionProvider"])
    signs = ["", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    by_gist = defaultdict(list)
    for index, sign in enumerate(signs):
        by_gist[gist(sign)].append(index)
    return session, signs, by_gist


@cache
def _not_japanese() -> list[int]:
    return [index for index, sign in enumerate(_reader()[1]) if has_foreign_ideograph(sign)]


def _model(task: str) -> str:
    return str(max(_MODELS.glob(f"*_{task}_*.onnx")))


def _threads() -> int:
    """Nought stands for one on each core."""
    setting = os.environ.get("OMP_NUM_THREADS", "")
    return int(setting) if setting.isdigit() else 0
