format: 1
title: "Backup fixture (simulated ratings)"
template: "matched-pair"
size:
  width: 192
  height: 128
rating: "sscqs"
replay: true
grey_seconds: 0.0
consent: "You will watch short video clips and say how they look to you. Taking part is voluntary, and you may stop at any time.\n\nWe store your ratings and how the clips played on your device, under a random pseudonym. We do not ask for your name. The ratings may be published as a research dataset.\n"
instructions: ""
questions: []
scales:
  - name: "SVQ"
    title: "Picture quality"
    question: "How good was the picture itself? Judge its sharpness and its faults, and ignore the depth."
    labels:
      - "Bad"
      - "Poor"
      - "Fair"
      - "Good"
      - "Excellent"
    method: "dmos"
    screen: "srocc"
  - name: "DQ"
    title: "Depth quality"
    question: "How good was the depth? Judge only how much depth you saw."
    labels:
      - "Bad"
      - "Poor"
      - "Fair"
      - "Good"
      - "Excellent"
    method: "zmos"
    screen: "srocc"
  - name: "VC"
    title: "Visual comfort"
    question: "How comfortable was the clip for your eyes?"
    labels:
      - "Extremely uncomfortable"
      - "Uncomfortable"
      - "Mildly uncomfortable"
      - "Comfortable"
      - "Very comfortable"
    method: "zmos"
    screen: "srocc"
  - name: "3DVQ"
    title: "Overall 3D quality"
    question: "How good was the 3D experience as a whole?"
    labels:
      - "Bad"
      - "Poor"
      - "Fair"
      - "Good"
      - "Excellent"
    method: "dmos"
    screen: "srocc"
groups:
  - name: "A"
    scales:
      - "SVQ"
      - "DQ"
      - "VC"
    target: 15
  - name: "B"
    scales:
      - "3DVQ"
    target: 15
regressions:
  - response: "3DVQ"
    predictors:
      - "SVQ"
      - "DQ"
  - response: "3DVQ"
    predictors:
      - "SVQ"
      - "DQ"
      - "VC"
conditions:
  - name: "reference"
    left: "pristine"
    right: "pristine"
    reference: true
    supplied: false
    tags: {}
  - name: "2d"
    right: "pristine"
    reference: false
    supplied: false
    tags: {}
  - name: "qp25_pristine"
    left:
      qp: 25
    right: "pristine"
    reference: false
    supplied: false
    tags: {}
  - name: "qp30_pristine"
    left:
      qp: 30
    right: "pristine"
    reference: false
    supplied: false
    tags: {}
  - name: "qp35_pristine"
    left:
      qp: 35
    right: "pristine"
    reference: false
    supplied: false
    tags: {}
  - name: "qp25_qp25"
    left:
      qp: 25
    right:
      qp: 25
    reference: false
    supplied: false
    tags: {}
  - name: "qp30_qp25"
    left:
      qp: 30
    right:
      qp: 25
    reference: false
    supplied: false
    tags: {}
  - name: "qp35_qp25"
    left:
      qp: 35
    right:
      qp: 25
    reference: false
    supplied: false
    tags: {}
  - name: "qp30_qp30"
    left:
      qp: 30
    right:
      qp: 30
    reference: false
    supplied: false
    tags: {}
  - name: "qp35_qp30"
    left:
      qp: 35
    right:
      qp: 30
    reference: false
    supplied: false
    tags: {}
  - name: "qp35_qp35"
    left:
      qp: 35
    right:
      qp: 35
    reference: false
    supplied: false
    tags: {}
sessions: []
training:
  - condition: "reference"
    caption: "This is the best picture that you will see."
  - condition: "qp35_qp35"
    caption: "This is the worst picture that you will see."
sources:
  - name: "uploaded"
    training: false
    tags:
      kind: "upload"
    supplied: {}
    file: "clip.y4m"
    layout: "side-by-side"
    swap_eyes: false
  - name: "practice"
    training: true
    tags: {}
    supplied: {}
    scene: "meadow"
    swap_eyes: false
    duration: 0.08
viewing:
  displays:
    - "anaglyph"
    - "side-by-side"
  fallback: "refuse"
checks:
  device: "off"
  scale: "off"
  distance: "off"
  grey_levels: "off"
  acuity: "off"
  colour: "off"
  stereo: "off"
  ghosting: "off"
  depth_question: "off"
  min_screen_width: 960
  min_screen_height: 540
  max_download_seconds: 30.0
  max_dropped_percent: 10.0
  picture_heights: 3.0
  min_acuity: 0.5
  max_ghosting_percent: 10.0
attention:
  repeats: 0
  gold: 0
  gold_conditions: []
  traps: 0
  straight_lining: false
  min_response_seconds: 0.0
  playback: false
  max_dropped: 0.1
  max_disturbed: 0.25
  break_minutes: 0.0
allocation:
  auto_close: false
  abandon_minutes: 30.0
  match_display: false
recruiting:
  mode: "open"
  id_parameter: "id"
