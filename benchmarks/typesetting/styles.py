"""The ways in which the catalogs are typeset."""

from benchmarks.typesetting.typesetters import Chromium, LibreOffice, ReportLab

GRID = "td, th { border: 1px solid #444 } th { background: #dde }"
RULES = "td, th { border-bottom: 1px solid #999 }"
DARK_HEADER = "th { background: #246; color: white }"
ZEBRA = "tbody tr:nth-child(even) { background: #eee }"
BOOKTABS = "table { border-top: 2px solid; border-bottom: 2px solid } thead { border-bottom: 1px solid }"
LEFT, RIGHT = "td, th { text-align: left }", "td, th { text-align: right }"
NO_REPEAT = "thead { display: table-row-group }"
LANDSCAPE = "@page { size: A4 landscape }"
SERIF = 'body { font-family: "Liberation Serif", "Noto Serif CJK SC" }'
NARROW = "@page { size: A5; margin: 8mm } table { font-size: 5pt }"
FURNITURE = """@page { margin: 20mm 14mm; @top-left { content: "Bushings"; font-size: 7pt }
  @top-right { content: "Catalog 12"; font-size: 7pt } @bottom-center { content: counter(page); font-size: 7pt } }"""
TURNED_HEADERS = """thead tr:last-child span { writing-mode: vertical-rl; transform: rotate(180deg);
  max-height: 70px; overflow-wrap: anywhere }"""
TORN_HEADERS = "th { word-break: break-all } td:first-child { white-space: nowrap } table { font-size: 7.5pt }"
FAKE_BOLD = "th, td:first-child { font-weight: normal; text-shadow: 0.4px 0 currentcolor }"
RAISED_BY_OFFSET = "sup { position: relative; vertical-align: baseline; top: -0.5em; font-size: 75%; line-height: 0 }"
ALL, HEAD = ((0, 0), (-1, -1)), ((0, 0), (-1, 0))

STYLES: dict[str, Chromium | LibreOffice | ReportLab] = {
    "grid-merged": Chromium(GRID + NO_REPEAT + FURNITURE, merge_body=True),
    "grid-narrow": Chromium(GRID + NARROW + FAKE_BOLD + "th { overflow-wrap: anywhere } td, th { padding: 1px }"),
    "grid-spaced": Chromium(GRID + SERIF + LEFT + "table { border-collapse: separate }", merge_header=False),
    "grid-turned": Chromium(GRID + TURNED_HEADERS + LANDSCAPE, rotate=90),
    "rules": Chromium(RULES + DARK_HEADER),
    "rules-left": Chromium(RULES + LEFT + NO_REPEAT + SERIF + FURNITURE + "table { font-size: 8pt; width: auto }"),
    "rules-merged": Chromium(RULES + RIGHT + RAISED_BY_OFFSET + LANDSCAPE, merge_body=True, rotate=270),
    "rules-turned": Chromium(RULES + TURNED_HEADERS + "th { vertical-align: bottom }"),
    "rules-torn": Chromium(RULES + TORN_HEADERS + SERIF + NO_REPEAT + "tr { break-inside: auto }"),
    "columns-only": Chromium("td, th { border: solid; border-width: 0 1px } table, thead { border: 1px solid }"),
    "zebra": Chromium(ZEBRA + DARK_HEADER),
    "zebra-right": Chromium(ZEBRA + RIGHT + NO_REPEAT + LANDSCAPE + "thead tr { background: #ccc }"),
    "zebra-tight": Chromium(ZEBRA + DARK_HEADER + NARROW + NO_REPEAT + SERIF + "td, th { padding: 1px 2px }"),
    "zebra-plain": Chromium(ZEBRA.replace("even", "odd") + LEFT + FAKE_BOLD + FURNITURE, merge_header=False),
    "zebra-torn": Chromium(ZEBRA + DARK_HEADER + TORN_HEADERS),
    "booktabs": Chromium(BOOKTABS + SERIF + "table { width: auto; font-size: 8pt; margin: 10px auto }"),
    "booktabs-merged": Chromium(BOOKTABS + NO_REPEAT + "td { text-align: left }", merge_body=True),
    "bare": Chromium(FURNITURE + "td, th { padding: 2px 6px }" + LANDSCAPE),
    "reportlab-grid": ReportLab([("GRID", *ALL, 0.5, "black")]),
    "reportlab-rules": ReportLab([("LINEBELOW", *ALL, 0.5, "grey"), ("VALIGN", *ALL, "TOP")], 0, repeat_header=False),
    "reportlab-zebra": ReportLab(
        [("ROWBACKGROUNDS", *ALL, ["white", "lightgrey"]), ("BACKGROUND", *HEAD, "silver"), ("VALIGN", *ALL, "MIDDLE")]
    ),
    "libreoffice-grid": LibreOffice("border=1 cellspacing=0 cellpadding=2 width=100%"),
    "libreoffice-rules": LibreOffice("border=1 cellspacing=0 cellpadding=2 width=100% rules=rows frame=hsides"),
}
