"""The one model reads Chinese too, and mixes the two scripts up: 轴 for 軸, and カ for 力."""

import re
from collections.abc import Iterable

_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_IDEOGRAPH = re.compile("[\u4e00-\u9fff]")
_LEAST_KANA = 0.1
"""As a share of the ideographs. In a Chinese text a few are misreadings."""
_KA_FOR_FORCE = re.compile("(?<=[ァ-ヺ\u4e00-\u9fff])カ(?![ァ-ー])|^カ(?![ァ-ー])")


def is_japanese(texts: Iterable[str]) -> bool:
    text = "".join(texts)
    return len(_KANA.findall(text)) > _LEAST_KANA * len(_IDEOGRAPH.findall(text))


def has_foreign_ideograph(text: str) -> bool:
    return any(not sign.encode("cp932", "ignore") for sign in _IDEOGRAPH.findall(text))


def with_force_restored(text: str) -> str:
    """The two look the same. In a catalog few words end in the kana, and many in the ideograph, as スラスト力 does."""
    return _KA_FOR_FORCE.sub("力", text)
