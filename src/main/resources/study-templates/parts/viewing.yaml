default: {displays: [anaglyph, side-by-side]}
