default: {repeats: 2}
off: {repeats: 0}
