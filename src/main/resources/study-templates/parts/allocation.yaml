default: {auto_close: false}
