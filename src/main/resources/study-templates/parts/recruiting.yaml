default: {mode: open}
