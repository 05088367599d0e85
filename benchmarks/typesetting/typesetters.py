"""Three programs that turn a manuscript into a PDF, each drawing tables in its own way."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pypdfium2
from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import cidfonts, pdfmetrics, ttfonts

from benchmarks.typesetting.manuscript import Grid, Manuscript, header_height, spans

_BASE_CSS = """
@page { size: A4; margin: 14mm }
body { font: 8pt "Noto Sans CJK JP", sans-serif }
h3 { font-size: 1.2em }
table { border-collapse: collapse; width: 100%; font-size: 6.5pt; margin: 6px 0 }
td, th { padding: 2px 3px; text-align: center }
tr { break-inside: avoid }
"""
_CHROMIUM_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --no-pdf-header-footer"
)


@dataclass(frozen=True)
class Chromium:
    css: str
    merge_header: bool = True
    merge_body: bool = False
    rotate: int = 0

    def is_available(self) -> bool:
        return shutil.which("chromium") is not None

    def typeset(self, manuscript: Manuscript, pdf: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            page = Path(scratch, "page.html")
            page.write_text(_html(manuscript, _BASE_CSS + self.css, self.merge_header, self.merge_body), "utf-8")
            as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
            files = [f"--user-data-dir={scratch}/profile", f"--print-to-pdf={pdf}", page.as_uri()]
            subprocess.run(["chromium", *_CHROMIUM_FLAGS.split(), *as_root, *files], check=True, capture_output=True)
        if self.rotate:
            document = pypdfium2.PdfDocument(pdf.read_bytes())
            for sheet in document:
                sheet.set_rotation(self.rotate)
            document.save(pdf)


@dataclass(frozen=True)
class LibreOffice:
    table_attributes: str

    def is_available(self) -> bool:
        return shutil.which("soffice") is not None

    def typeset(self, manuscript: Manuscript, pdf: Path) -> None:
        css = "@page { size: 297mm 210mm; margin: 12mm } p { font-size: 9pt } td p, th p, td, th { font-size: 7pt }"
        markup = _html(manuscript, css, True, False).replace("<table>", f"<table {self.table_attributes}>")
        with tempfile.TemporaryDirectory() as scratch:
            page = Path(scratch, f"{pdf.stem}.html")
            page.write_text(markup.replace("</table>", "</table><p><br></p>"), "utf-8")
            options = ["--headless", "--infilter=HTML (StarWriter)", "--convert-to", "pdf", "--outdir", str(pdf.parent)]
            profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
            subprocess.run(["soffice", profile, *options, page], check=True, capture_output=True)


@dataclass(frozen=True)
class ReportLab:
    commands: Sequence[tuple[Any, ...]]
    alignment: int = 1
    repeat_header: bool = True

    def is_available(self) -> bool:
        return True

    def typeset(self, manuscript: Manuscript, pdf: Path) -> None:
        font = _font_for(str(manuscript))
        prose = ParagraphStyle("prose", fontName=font, fontSize=9, leading=11, spaceAfter=5)
        cell = ParagraphStyle("cell", fontName=font, fontSize=6.5, leading=8, alignment=self.alignment)
        story = [
            platypus.Paragraph(block, prose) if isinstance(block, str) else self._table(block, cell)
            for block in manuscript
        ]
        platypus.SimpleDocTemplate(str(pdf), pagesize=landscape(A4), leftMargin=30, rightMargin=30).build(story)

    def _table(self, table: Grid, style: ParagraphStyle) -> platypus.Table:
        merges = [
            ("SPAN", (span.column, span.row), (span.column + span.columns - 1, span.row + span.rows - 1))
            for span in spans(table, header=True, body=False)
            if span.rows * span.columns > 1
        ]
        padding = [(f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
        return platypus.Table(
            [[platypus.Paragraph(text, style) for text in row] for row in table],
            style=[*padding, *self.commands, *merges],
            repeatRows=header_height(table) * self.repeat_header,
            spaceAfter=12,
        )


def _font_for(text: str) -> str:
    if len(re.findall("[\u3040-\u9fff]", text)) > 100:
        name = "HeiseiKakuGo-W5" if "の" in text else "STSong-Light"
        pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(name))
        return name
    pdfmetrics.registerFont(ttfonts.TTFont("DejaVu", "DejaVuSans.ttf"))
    return "DejaVu"


def _html(manuscript: Manuscript, css: str, merge_header: bool, merge_body: bool) -> str:
    parts = [f'<!doctype html><meta charset="utf-8"><style>{css}</style>']
    for block in manuscript:
        if isinstance(block, str):
            parts.append(f"<h3>{block}</h3>" if block.startswith("■") else f"<p>{block}</p>")
            continue
        height, rows = header_height(block), ["<tr>" for _ in block]
        for row, column, down, across in spans(block, header=merge_header, body=merge_body):
            tag = "th" if row < height else "td"
            rows[row] += f"<{tag} rowspan={down} colspan={across}><span>{block[row][column]}</span></{tag}>"
        parts += ["<table><thead>", *rows[:height], "</thead><tbody>", *rows[height:], "</tbody></table>"]
    return "\n".join(parts)
