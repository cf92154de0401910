# Shares two scenes with the demo, so that only the third costs encoding time.
title: Demo results (simulated ratings)
template: matched-pair
checks: off
attention: off
sources:
  - {name: harbour, scene: harbour, duration: 3}
  - {name: market, scene: market, duration: 3}
  - {name: orchard, scene: orchard, duration: 3}
