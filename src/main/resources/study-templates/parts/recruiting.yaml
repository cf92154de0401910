default: {mode: open, id_parameter: id}
