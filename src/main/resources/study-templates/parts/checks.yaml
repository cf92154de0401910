# Only the two checks without which a rating means nothing screen anyone out.
default:
  device: require
  scale: record
  distance: record
  grey_levels: record
  acuity: record
  colour: record
  stereo: require
  ghosting: record
  depth_question: record
  min_screen_width: 960
  min_screen_height: 540
  max_download_seconds: 30
  max_dropped_percent: 10
  picture_heights: 3
  min_acuity: 0.5
  max_ghosting_percent: 10
off:
  device: "off"
  scale: "off"
  distance: "off"
  grey_levels: "off"
  acuity: "off"
  colour: "off"
  stereo: "off"
  ghosting: "off"
  depth_question: "off"
