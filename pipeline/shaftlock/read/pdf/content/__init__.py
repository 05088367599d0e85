"""What a page paints: glyphs, rules, shading and pictures."""
