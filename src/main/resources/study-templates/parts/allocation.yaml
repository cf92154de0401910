default: {auto_close: false, abandon_minutes: 30, match_display: false}
