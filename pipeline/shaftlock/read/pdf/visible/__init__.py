"""Which of the things that a page paints a person sees. The page, as pdfium draws it, decides."""
