default:
  repeats: 2
  gold: 1
  gold_conditions: []
  traps: 2
  straight_lining: true
  min_response_seconds: 0.5
  playback: true
  max_dropped: 0.1
  max_disturbed: 0.25
  break_minutes: 10
off: {repeats: 0, gold: 0, traps: 0, straight_lining: false, min_response_seconds: 0, playback: false, break_minutes: 0}
