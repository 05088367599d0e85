"""Text on its way to a person: readable on a terminal, and harmless in a spreadsheet."""
