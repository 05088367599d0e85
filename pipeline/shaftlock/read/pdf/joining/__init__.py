"""Tables that are printed in parts: cut by the foot of a page, or set across a spread."""
