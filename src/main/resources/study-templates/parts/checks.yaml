default: {device: true}
off: {device: false}
