default: {displays: [anaglyph, side-by-side], fallback: refuse}
