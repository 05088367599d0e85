"""Which legacy code page a text was saved in.

General detectors need more text than a short table has: they read the Windows-1252 bytes of `N·m` as `N穖`. So each
reading is priced here by how surprising it would be in a catalog, roughly in bits, and the cheapest must win clearly.
"""

import re
import unicodedata
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

_CLEAR_LEAD = 6
_MAX_MEAN_COST = 14.5
"""Readings dearer than this for each character are gibberish: the file is in none of the code pages known here."""
_SAMPLE_LINES = 1_000

_ASCII_COST = 4
_SIGN_COST = 6
_LETTER_COST = 8
_FREQUENT_IDEOGRAPH_COST = 8
_ORDINARY_COST = 14
_RARE_COST = 20
_UNASSIGNED_COST = 30
_IDIOM_BONUS = 8
_TELLTALE_BONUS = 4
"""For each letter."""
_ODDITY_COST = 8

_SIGNS = frozenset("·・･×²³°℃φΦØøµμ±～〜~–—―−‘’“”•…®™©§¼½¾€£¥※●○□■①②③≦≧≤≥（）［］，．、。：／－＋\xa0\u3000")
_FULL_WIDTH_DIGITS = frozenset("０１２３４５６７８９")
_ACCENTED = frozenset("àáâãäåæçèéêëìíîïñòóôõöùúûüßÄÖÜÉÈÀÅÑÇ")
_KANA = frozenset(map(chr, [*range(ord("ぁ"), ord("ヶ") + 1), ord("ー"), *range(ord("ｦ"), ord("ﾟ") + 1)]))
_RUSSIAN = frozenset(map(chr, range(ord("А"), ord("я") + 1)))
_FREQUENT_KANJI = frozenset(
    "型式形番号品名称呼寸法径内外軸穴長幅厚高全質量重許容最大小定格伝達荷力圧面側締付慣性回転速度数本個価円標準単位"
    "材料温使用範囲公差表粗精負荷係種類仕様油応降伏点強鋼鉄鋳炭素合金処理取推奨適以上下中一二三時間年月日図注記備考"
    "機械動電装置送搬駆減変方向平均計算選値同部製造設工具対無有必要場次示参照手順確認例受注生産条件常限界能率"
)
_FREQUENT_HANZI = frozenset(
    "型号式名称尺寸径内外轴孔长宽厚高全总质量重允许容最大小额定传递转扭矩力压面侧紧固拧锁惯性动速度数个价格元标准单位"
    "材料温使用范围公差表粗糙精负载荷系种类规油应屈服点强钢铁铸碳素合金处理安装拆卸推荐适以上下中一二三时间年月日图注"
    "备机械电置输送驱减变方向平均计算选值同部制造设工具对无有必要场次示参照确认例生产品条件常限能率功螺栓钉毂套胀"
    "的是在不了和为请于与及或可将到进行本等泵风列"
)
_FREQUENT_TRADITIONAL_HANZI = frozenset(
    "型號式名稱尺寸徑內外軸孔長寬厚高全總質量重允許容最大小額定傳遞轉扭矩力壓面側緊固擰鎖慣性動速度數個價格元標準單位"
    "材料溫使用範圍公差表粗糙精負載荷系種類規油應屈服點強鋼鐵鑄碳素合金處理安裝拆卸推薦適以上下中一二三時間年月日圖註"
    "備機械電置輸送驅減變方向平均計算選值同部製造設工具對無有必要場次示參照確認例生產品條件常限能率功螺栓絲釘轂套脹"
    "的是在不了和為請於與及或可將到進行本等泵風列"
)
_FREQUENT_HANGUL = frozenset(
    "형식모델번호품명칭치수내외경축구멍길이폭두께높전체질량무게중허용최대소정격달토크추력하압면측결관성회속도개가단위"
    "재료온사범공차표부계종류규강철합금처리설상시간주기동장방향평균산선택값제조작볼트나스다는을를의에지로서한자일니습"
)

_IDIOMS = re.compile(r"(?:N|kgf?) ?[·・･] ?c?m|M\d+ ?× ?\d|× ?10 ?[-^<]|\d ?[°℃]|°[CF]|m²|φ ?[\ddD]")
# Greek, Hebrew and other Cyrillic code pages give Russian letters too, but not Russian words.
_RUSSIAN_WORDS = re.compile(
    r"""\b(?: (?:модел|момент|масс|диаметр|размер|обозначен|наименован|артикул|втулк|давлен|усили|осев|крутящ|затяжк
                |винт|болт|ступиц|длин|ширин|типоразмер|сери|нагрузк|количеств|описан)\w*
             | тип|вала?|вес|сила|цена|кг|мм|кн|мпа|н[·.*]?м )\b""",
    re.VERBOSE | re.IGNORECASE,
)
_WORD = re.compile(r"[^\W\x00-\x7f]{3}")
_ODDITIES = re.compile(
    r"""
      [a-z][一-鿿] | [一-鿿][a-z]{3}  # an ideograph inside a Latin word
    | (?<![ｦ-ﾟ])[ｦ-ﾟ](?![ｦ-ﾟ])  # a half-width kana on its own
    | (?<![a-z])[\xa1-\u02ff](?=[\xa1-\u02ff])  # Western signs in a row outside a word, as double bytes look
    | [ｦ-ﾟ][@-~][ｦ-ﾟ] | [¤-¬¯¶¸-¾][@-~]  # Big5, whose second byte is often ASCII, as kana or as Western signs
    | [а-я][А-Я] | [A-Za-z][А-я] | [А-я][A-Za-z] | \b[ЪЫЬъыь]  # not how Russian is spelled
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class _CodePage:
    name: str
    codec: str
    letters: frozenset[str] = frozenset()
    frequent_ideographs: frozenset[str] = frozenset()
    everyday_bytes: tuple[bytes, bytes] = (b"\x80", b"\xff")
    """The national standards sort the everyday ideographs into a first level, ahead of the rare ones."""
    telltale: re.Pattern[str] | None = None
    """Words without which a reading is only a guess, however cheap."""

    def cost(self, character: str) -> int:
        if character.isascii():
            return _ASCII_COST
        if character in _SIGNS or character in _FULL_WIDTH_DIGITS:
            return _SIGN_COST
        if character in self.letters:
            return _LETTER_COST
        if character in self.frequent_ideographs:
            return _FREQUENT_IDEOGRAPH_COST
        if unicodedata.category(character) in ("Co", "Cc"):
            return _UNASSIGNED_COST
        first, last = self.everyday_bytes
        saved = character.encode(self.codec, errors="replace")
        # GBK fills the trail bytes below those of the first level with rare ideographs.
        is_everyday = first <= saved <= last and (self.codec != "gb18030" or saved[-1] >= first[-1])
        return _ORDINARY_COST if is_everyday else _RARE_COST


_CODE_PAGES = (
    _CodePage("cp1252", "cp1252", _ACCENTED),
    *(_CodePage(name, name, _RUSSIAN, telltale=_RUSSIAN_WORDS) for name in ("cp1251", "koi8-r", "cp866")),
    _CodePage("cp932", "cp932", _KANA, _FREQUENT_KANJI, (b"\x81\x40", b"\x98\x72")),
    _CodePage("euc-jp", "euc_jis_2004", _KANA, _FREQUENT_KANJI, (b"\xa1\xa1", b"\xcf\xd3")),
    _CodePage("gb18030", "gb18030", frozenset(), _FREQUENT_HANZI, (b"\xa1\xa1", b"\xd7\xf9")),
    _CodePage("euc-kr", "euc_kr", frozenset(), _FREQUENT_HANGUL, (b"\xa1\xa1", b"\xc8\xfe")),
    _CodePage("big5", "cp950", frozenset(), _FREQUENT_TRADITIONAL_HANZI, (b"\xa1\x40", b"\xc6\x7e")),
)


@dataclass(frozen=True)
class Reading:
    """The lines of a file that are not ASCII, as one code page reads them."""

    encoding: str
    text: str
    cost: int
    is_gibberish: bool
    is_guess: bool


def likely_readings(data: bytes) -> list[Reading]:
    """The best reading, then any different one that is nearly as good. Empty if even the best is gibberish."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    readings = []
    for code_page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings.append(_price(sample.decode(code_page.codec), code_page))
    # A stray letter or two in another alphabet is no rival.
    readings = [reading for reading in readings if not reading.is_guess or _WORD.search(reading.text)]
    readings.sort(key=lambda reading: reading.cost)
    if not readings or readings[0].is_gibberish:
        return []
    best = readings[0]
    return [best, *(rival for rival in readings if rival.text != best.text and rival.cost < best.cost + _CLEAR_LEAD)]


def _price(text: str, code_page: _CodePage) -> Reading:
    counts = Counter(text)
    cost = sum(count * code_page.cost(character) for character, count in counts.items())
    cost += _ODDITY_COST * len(_ODDITIES.findall(text)) - _IDIOM_BONUS * len(_IDIOMS.findall(text))
    telltales = code_page.telltale.findall(text) if code_page.telltale else []
    cost -= _TELLTALE_BONUS * sum(map(len, telltales))
    ascii_count = sum(count for character, count in counts.items() if character.isascii())
    mean_cost = (cost - _ASCII_COST * ascii_count) / (len(text) - ascii_count)
    is_guess = code_page.telltale is not None and not telltales
    return Reading(code_page.name, text, cost, mean_cost > _MAX_MEAN_COST, is_guess)
